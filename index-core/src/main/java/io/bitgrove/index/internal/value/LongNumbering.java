package io.bitgrove.index.internal.value;

import java.util.Arrays;

/** Numbers distinct longs from 0, in the order in which they first come: a hash table with open addressing. */
public final class LongNumbering {
    private long[] values = new long[16];

    /** A value's number plus one; 0 is a free slot. */
    private int[] slots = new int[64];

    private int size;

    /** Mixes the bits of a number, one to one. The constants are those of SplitMix64. Stored filters depend on it. */
    public static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    /** The value's number, which is {@link #size} before the call if it is new. */
    public int add(long value) {
        int slot = slotOf(value);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
        slots[slot] = size;
        if (2 * size > slots.length) {
            slots = new int[2 * slots.length];
            for (int number = 0; number < size; number++) {
                slots[slotOf(values[number])] = number + 1;
            }
        }
        return size - 1;
    }

    public boolean contains(long value) {
        return slots[slotOf(value)] != 0;
    }

    /** The value's number; −1 if it has none. */
    public int find(long value) {
        return slots[slotOf(value)] - 1;
    }

    public int size() {
        return size;
    }

    public long value(int number) {
        return values[number];
    }

    private int slotOf(long value) {
        int mask = slots.length - 1;
        int slot = (int) mix(value) & mask;
        while (slots[slot] != 0 && values[slots[slot] - 1] != value) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
