package io.bitgrove.index.internal.segment;

import io.bitgrove.index.internal.value.LongNumbering;
import java.util.Arrays;

/** The position of each code of a column in which no code repeats: by search if they ascend, and otherwise by hash. */
public final class UniqueCodes {
    private final long[] codes;

    /** A position plus one; 0 is a free slot. Empty if the codes ascend. */
    private final int[] slots;

    UniqueCodes(CodeLayout layout, int rowCount) {
        codes = CodeReader.readAll(layout);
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
