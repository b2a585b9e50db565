package io.bitgrove.store.internal.data;

import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.segment.EncodedSegment;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/**
 * The ids under which a segment's values are stored. A merge keeps the columns that it has not changed, so those have
 * the ids of earlier segments.
 *
 * @param sources by position plus one, so that the row ids are first
 */
public record SegmentIds(long own, long[] sources) {
    /** The ids of a new segment, whose values it adds to the map. */
    public static SegmentIds assign(long id, EncodedSegment segment, Map<Key, byte[]> values) {
        Segment origin = segment.origin();
        long[] sources = new long[segment.header().columns().size() + 1];
        Arrays.setAll(
                sources,
                i -> origin == null || segment.parts().containsKey(i - 1)
                        ? id
                        : StoredParts.of(origin).ids().sources[i]);
        ByteWriter header = new ByteWriter();
        segment.header().writeTo(header);
        values.put(Key.ofHeader(id), Envelope.raw(Key.ofHeader(id), header.toArray()));
        segment.parts()
                .forEach((column, parts) -> parts.forEach((part, bytes) -> {
                    Key key = Key.ofPart(id, column, part);
                    values.put(
                            key, column == Table.ROW_ID ? Envelope.compressed(key, bytes) : Envelope.raw(key, bytes));
                }));
        return new SegmentIds(id, sources);
    }

    Key keyOf(int column, Part part) {
        return Key.ofPart(sources[column + 1], column, part);
    }

    /** Adds the {@link Key#leader}s of its values. */
    public void addLeadersTo(Set<Key> leaders) {
        leaders.add(Key.ofHeader(own));
        for (int column = Table.ROW_ID; column < sources.length - 1; column++) {
            leaders.add(keyOf(column, Part.CODES));
        }
    }
}
