package io.bitgrove.store.internal.data;

import io.bitgrove.index.internal.segment.Part;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The key of a stored value: 13 bytes, big-endian so that a segment's values lie together.
 *
 * <pre>
 * 0   u64 id of a segment or a manifest, from 1; all ones for the head
 * 8   u32 a column's id plus 1, or 0 for the row ids; a log record's number, from 0
 * 12  u8  part id; 0 for a header or the head, 128 for a manifest, 129 for a log record
 * </pre>
 *
 * But for the head's, a key's value is written once and never changes.
 */
public record Key(long id, int number, int kind) implements Comparable<Key> {
    public static final int BYTES = 13;

    /** The last key, so it mostly shares a page with the latest log record. */
    public static final Key HEAD = new Key(-1, 0, 0);

    private static final int MANIFEST = 128;
    private static final int LOG_RECORD = 129;

    public static Key ofManifest(long id) {
        return new Key(id, 0, MANIFEST);
    }

    public static Key ofLogRecord(long manifest, int number) {
        return new Key(manifest, number, LOG_RECORD);
    }

    public static Key ofHeader(long segment) {
        return new Key(segment, 0, 0);
    }

    public static Key ofPart(long segment, int columnId, Part part) {
        return new Key(segment, columnId + 1, part.id());
    }

    public static Key from(ByteBuffer bytes) {
        return new Key(bytes.getLong(0), bytes.getInt(Long.BYTES), Byte.toUnsignedInt(bytes.get(BYTES - 1)));
    }

    /** The key that stands for those that live and die with this one: a manifest and its log, or a column's parts. */
    Key leader() {
        return kind >= MANIFEST ? ofManifest(id) : kind == 0 ? this : new Key(id, number, Part.CODES.id());
    }

    public byte[] toArray() {
        return ByteBuffer.allocate(BYTES)
                .putLong(id)
                .putInt(number)
                .put((byte) kind)
                .array();
    }

    @Override
    public int compareTo(Key other) {
        return Arrays.compareUnsigned(toArray(), other.toArray());
    }
}
