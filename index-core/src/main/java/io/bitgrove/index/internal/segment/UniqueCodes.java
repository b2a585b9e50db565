package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.value.LongNumbering;
import java.util.Arrays;

/** The position of each code of a column in which no code repeats: by search if they ascend, and otherwise by hash. */
public final class UniqueCodes {
    private final long[] codes;

    /** A position plus one; 0 is a free slot. Empty if the codes ascend. */
    private final int[] slots;

    UniqueCodes(CodeLayout layout, int rowCount) {
        codes = new long[rowCount];
        CodeReader reader = new CodeReader();
        long[] block = new long[Math.min(rowCount, CodeReader.BLOCK_ROWS)];
        for (int first = 0; first < rowCount; first += block.length) {
            int count = Math.min(block.length, rowCount - first);
            reader.readFirst(
                    layout, first / Words.CHUNK_BITS, first % Words.CHUNK_BITS / CodeReader.BLOCK_ROWS, count, block);
            System.arraycopy(block, 0, codes, first, count);
        }
        slots = new int[ascend(codes) ? 0 : Integer.highestOneBit(3 * rowCount)];
        for (int row = 0; row < rowCount && slots.length > 0; row++) {
            slots[slotOf(codes[row])] = row + 1;
        }
    }

    /** Negative if no row has the code. */
    public int positionOf(long code) {
        return slots.length == 0 ? Arrays.binarySearch(codes, code) : slots[slotOf(code)] - 1;
    }

    private int slotOf(long code) {
        int mask = slots.length - 1;
        int slot = (int) LongNumbering.mix(code) & mask;
        while (slots[slot] != 0 && codes[slots[slot] - 1] != code) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private static boolean ascend(long[] codes) {
        for (int row = 1; row < codes.length; row++) {
            if (codes[row - 1] >= codes[row]) {
                return false;
            }
        }
        return true;
    }
}
