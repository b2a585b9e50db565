package io.bitgrove.store.internal.data;

import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.segment.EncodedSegment;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The ids under which a segment's values are stored. A merge keeps the columns that it has not changed, so those have
 * the ids of earlier segments. In a manifest these are varints:
 *
 * <pre>
 * the segment's own id
 * for the row ids, and then for each column of the manifest: its own id less that of the segment whose parts those are
 * </pre>
 *
 * @param kept for the id of each column that was kept, or {@link Table#ROW_ID}, the segment that stored its parts
 */
public record SegmentIds(long own, Map<Integer, Long> kept) {
    /** The ids of a new segment, whose values it adds to the map. */
    public static SegmentIds assign(long id, EncodedSegment segment, ColumnIds columns, Map<Key, byte[]> values) {
        Segment origin = segment.origin();
        Map<Integer, Long> kept = new HashMap<>();
        for (int position = Table.ROW_ID; origin != null && position < columns.count(); position++) {
            if (!segment.parts().containsKey(position)) {
                int column = columns.idAt(position);
                kept.put(column, StoredParts.of(origin).ids().sourceOf(column));
            }
        }
        values.put(Key.ofHeader(id), StoredHeader.seal(id, segment.header(), columns));
        segment.parts()
                .forEach((position, parts) -> parts.forEach((part, bytes) -> {
                    Key key = Key.ofPart(id, columns.idAt(position), part);
                    values.put(
                            key, position == Table.ROW_ID ? Envelope.compressed(key, bytes) : Envelope.raw(key, bytes));
                }));
        return new SegmentIds(id, kept);
    }

    static SegmentIds readFrom(ByteReader in, ColumnIds columns) {
        long own = in.readVarLong();
        Map<Integer, Long> kept = new HashMap<>();
        for (int position = Table.ROW_ID; position < columns.count(); position++) {
            long distance = in.readVarLong();
            if (distance != 0) {
                kept.put(columns.idAt(position), own - distance);
            }
        }
        return new SegmentIds(own, kept);
    }

    void writeTo(ByteWriter out, ColumnIds columns) {
        out.writeVarLong(own);
        for (int position = Table.ROW_ID; position < columns.count(); position++) {
            out.writeVarLong(own - sourceOf(columns.idAt(position)));
        }
    }

    /** The id of the segment that stored the parts of a column, or of {@link Table#ROW_ID}. */
    long sourceOf(int columnId) {
        return kept.getOrDefault(columnId, own);
    }

    Key keyOf(int columnId, Part part) {
        return Key.ofPart(sourceOf(columnId), columnId, part);
    }

    /** Adds the {@link Key#leader}s of its header, its row ids and these columns. */
    void addLeadersTo(Set<Key> leaders, ColumnIds columns) {
        leaders.add(Key.ofHeader(own));
        for (int position = Table.ROW_ID; position < columns.count(); position++) {
            leaders.add(keyOf(columns.idAt(position), Part.CODES));
        }
    }
}
