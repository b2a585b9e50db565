package io.bitgrove.store.internal.data;

import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.PartSource;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentHeader;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.text.Names;
import java.lang.foreign.MemorySegment;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** The values of one segment in a data file. */
public record StoredParts(DataFile file, Schema schema, SegmentIds ids) implements PartSource {
    public static StoredParts of(Segment stored) {
        return (StoredParts) stored.parts();
    }

    /** The key of each value that a stored segment has, with its name for messages. */
    public static SequencedMap<Key, String> valuesOf(Segment stored) {
        StoredParts parts = of(stored);
        SequencedMap<Key, String> names = new LinkedHashMap<>();
        names.put(Key.ofHeader(parts.ids.own()), parts.nameOfHeader());
        for (int column = Table.ROW_ID; column < parts.schema.columns().size(); column++) {
            for (Part part : Part.values()) {
                if (stored.column(column).has(part) && (column != Table.ROW_ID || part == Part.DICTIONARY)) {
                    names.put(parts.ids.keyOf(column, part), parts.nameOf(column, part));
                }
            }
        }
        return names;
    }

    /** Reads the header. The parts are read as queries need them. */
    public Segment open() {
        return file.decode(Key.ofHeader(ids.own()), this::nameOfHeader, bytes -> {
            SegmentHeader header = SegmentHeader.readFrom(new ByteReader(bytes, 0));
            SegmentHeader.Span span = header.span();
            if (header.columns().size() != schema.columns().size()
                    || span.rowCount() < 1
                    || span.rowCount() > Segment.MAX_ROWS
                    || span.firstRow() < 0
                    || span.lastRow() < span.firstRow()
                    || span.lastRow() - span.firstRow() < span.rowCount() - 1) {
                throw new IllegalArgumentException("its rows or columns are out of range");
            }
            return new Segment(schema, header, this);
        });
    }

    @Override
    public MemorySegment load(int column, Part part) {
        return file.inPlace(ids.keyOf(column, part), () -> nameOf(column, part));
    }

    @Override
    public MemorySegment loadExpanded(int column, Part part) {
        return file.decode(ids.keyOf(column, part), () -> nameOf(column, part), MemorySegment::ofArray);
    }

    @Override
    public long keptBytes(int column, Part part) {
        return file.sizeOf(ids.keyOf(column, part), () -> nameOf(column, part));
    }

    public String nameOf(int column) {
        return (column == Table.ROW_ID
                        ? "the row ids"
                        : "column " + Names.quote(schema.names().get(column))) + " in segment " + ids.own();
    }

    private String nameOf(int column, Part part) {
        return "the " + Names.fold(part.name()) + " of " + nameOf(column);
    }

    private String nameOfHeader() {
        return "the header of segment " + ids.own();
    }
}
