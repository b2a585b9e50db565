package io.bitgrove.index.internal.dictionary;

import io.bitgrove.codecs.internal.kernel.LittleEndian;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Sorted distinct keys, read in place. Each is stored as its distance from the first of its block, in one width.
 *
 * <pre>
 * u32 keys,  u32 width in bits: at most 56, or 64
 * for each block of 16 keys:  u64 its first
 * for each key:  that many bits, lowest first;  then 8 bytes of zeros
 * </pre>
 */
public final class KeyDictionary {
    private static final int BLOCK_KEYS = 16;
    private static final int HEADER_BYTES = 2 * Integer.BYTES;

    /** A field of up to this many bits lies within the 8 bytes from its first, wherever in that it starts. */
    private static final int MAX_PACKED_WIDTH = 56;

    private final MemorySegment bytes;
    private final int size;
    private final int width;
    private final long mask;
    private final long fields;

    public KeyDictionary(MemorySegment bytes) {
        this.bytes = bytes;
        size = bytes.get(LittleEndian.INT, 0);
        width = bytes.get(LittleEndian.INT, Integer.BYTES);
        mask = width == Long.SIZE ? -1 : (1L << width) - 1;
        fields = fieldsOffset(size);
        if (size < 0
                || width < 0
                || (width > MAX_PACKED_WIDTH && width != Long.SIZE)
                || bytes.byteSize() != byteSize(size, width)) {
            throw new IllegalArgumentException(
                    bytes.byteSize() + " bytes cannot hold " + size + " entries of " + width + " bits");
        }
    }

    public static byte[] encode(long[] sorted) {
        long distances = 0;
        for (int i = 0; i < sorted.length; i++) {
            distances |= sorted[i] - sorted[i - i % BLOCK_KEYS];
        }
        int needed = Long.SIZE - Long.numberOfLeadingZeros(distances);
        int width = needed > MAX_PACKED_WIDTH ? Long.SIZE : needed;
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(byteSize(sorted.length, width)))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(sorted.length).putInt(width);
        for (int i = 0; i < sorted.length; i += BLOCK_KEYS) {
            out.putLong(sorted[i]);
        }
        for (int i = 0; i < sorted.length; i++) {
            long bit = (long) i * width;
            int at = out.position() + (int) (bit >>> 3);
            out.putLong(at, out.getLong(at) | ((sorted[i] - sorted[i - i % BLOCK_KEYS]) << (bit & 7)));
        }
        return out.array();
    }

    public int size() {
        return size;
    }

    public long key(int code) {
        long bit = (long) code * width;
        return firstOf(code / BLOCK_KEYS) + ((bytes.get(LittleEndian.LONG, fields + (bit >>> 3)) >>> (bit & 7)) & mask);
    }

    /** All the keys, on the heap. */
    public long[] toArray() {
        long[] keys = new long[size];
        Arrays.setAll(keys, this::key);
        return keys;
    }

    private long firstOf(int block) {
        return bytes.get(LittleEndian.LONG, HEADER_BYTES + (long) block * Long.BYTES);
    }

    private static long fieldsOffset(int size) {
        return HEADER_BYTES + (long) Math.ceilDiv(size, BLOCK_KEYS) * Long.BYTES;
    }

    private static long byteSize(int size, int width) {
        return fieldsOffset(size) + Math.ceilDiv((long) size * width, Byte.SIZE) + Long.BYTES;
    }
}
