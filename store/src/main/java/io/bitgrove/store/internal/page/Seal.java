package io.bitgrove.store.internal.page;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Our own mark in a meta page, written once all the pages of that commit are on disk. It is in the same 512-byte sector
 * as LMDB's fields, so the disk never has a newer seal with an older commit.
 *
 * <pre>
 * 272  u64 commit number,  u64 the same with every bit inverted
 * </pre>
 */
public final class Seal {
    public static final int OFFSET = 272;
    static final int BYTES = 2 * Long.BYTES;

    private static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG.withOrder(ByteOrder.LITTLE_ENDIAN);

    private Seal() {}

    public static byte[] of(long commit) {
        return ByteBuffer.allocate(BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(commit)
                .putLong(~commit)
                .array();
    }

    static boolean isOf(long commit, MemorySegment bytes, long offset) {
        return bytes.get(LONG, offset) == commit && bytes.get(LONG, offset + Long.BYTES) == ~commit;
    }
}
