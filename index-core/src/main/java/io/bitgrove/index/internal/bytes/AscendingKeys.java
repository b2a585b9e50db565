package io.bitgrove.index.internal.bytes;

import java.lang.foreign.MemorySegment;

/** Ascending longs as varints: their count, then each one's distance from the one before (the first's from 0, modulo 2^64). */
public final class AscendingKeys {
    private AscendingKeys() {}

    public static byte[] encode(long[] sorted) {
        ByteWriter out = new ByteWriter();
        out.writeVarLong(sorted.length);
        long previous = 0;
        for (long key : sorted) {
            out.writeVarLong(key - previous);
            previous = key;
        }
        return out.toArray();
    }

    public static long[] decode(MemorySegment bytes) {
        ByteReader in = new ByteReader(bytes);
        long[] sorted = new long[readCount(in, bytes)];
        long key = 0;
        for (int i = 0; i < sorted.length; i++) {
            key += in.readVarLong();
            sorted[i] = key;
        }
        return sorted;
    }

    /** Reads a number of entries. Each takes a byte at least, which bounds what a count can make a reader allocate. */
    public static int readCount(ByteReader in, MemorySegment bytes) {
        int count = in.readVarInt();
        if (count < 0 || count > bytes.byteSize()) {
            throw new IllegalArgumentException(bytes.byteSize() + " bytes cannot hold " + count + " entries");
        }
        return count;
    }
}
