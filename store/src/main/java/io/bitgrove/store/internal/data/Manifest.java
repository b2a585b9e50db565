package io.bitgrove.store.internal.data;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.update.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A table's settings and segments. Numbers are varints, and texts a length and UTF-8.
 *
 * <pre>
 * most rows in a segment
 * the key's column, from 1; 0 if there is none
 * column count; for each: name, type, codec, index kind, all as the command line spells them
 * the id of the next row, unless the log has a higher one
 * segment count; for each, in row order: its id, then for the row ids and for each column, its id less that of the
 *     segment whose parts those are
 * </pre>
 */
public record Manifest(TableSettings settings, long nextRow, List<SegmentIds> segments) {
    /** The manifest of a version whose segments are stored. */
    public static Manifest of(Version version) {
        return new Manifest(
                version.settings(),
                version.nextRow(),
                version.table().segments().stream()
                        .map(segment -> StoredParts.of(segment).ids())
                        .toList());
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter();
        out.writeVarLong(settings.segmentRows());
        out.writeVarLong(settings.key() + 1);
        out.writeVarLong(settings.columnCount());
        for (int i = 0; i < settings.columnCount(); i++) {
            out.writeString(settings.column(i).name());
            out.writeString(settings.column(i).type().toString());
            out.writeString(settings.columns().get(i).codec());
            out.writeString(settings.columns().get(i).index().toString());
        }
        out.writeVarLong(nextRow);
        out.writeVarLong(segments.size());
        for (SegmentIds segment : segments) {
            out.writeVarLong(segment.own());
            Arrays.stream(segment.sources()).forEach(source -> out.writeVarLong(segment.own() - source));
        }
        return out.toArray();
    }

    public static Manifest decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes, 0);
        int segmentRows = in.readVarInt();
        int key = in.readVarInt() - 1;
        Schema.Builder schema = Schema.builder();
        List<TableSettings.OfColumn> columns = new ArrayList<>();
        for (int remaining = in.readVarInt(); remaining > 0; remaining--) {
            schema.column(in.readString(), ColumnType.parse(in.readString()));
            columns.add(
                    new TableSettings.OfColumn(in.readString(), IndexKind.parse(in.readString()), ColumnLayout.AUTO));
        }
        long nextRow = in.readVarLong();
        if (segmentRows < 1
                || segmentRows > Segment.MAX_ROWS
                || key < TableSettings.NO_KEY
                || key >= columns.size()
                || nextRow < 0) {
            throw new IllegalArgumentException("a setting is out of range");
        }
        List<SegmentIds> segments = new ArrayList<>();
        for (int remaining = in.readVarInt(); remaining > 0; remaining--) {
            long own = in.readVarLong();
            long[] sources = new long[columns.size() + 1];
            Arrays.setAll(sources, _ -> own - in.readVarLong());
            segments.add(new SegmentIds(own, sources));
        }
        return new Manifest(new TableSettings(schema.build(), segmentRows, key, columns), nextRow, segments);
    }
}
