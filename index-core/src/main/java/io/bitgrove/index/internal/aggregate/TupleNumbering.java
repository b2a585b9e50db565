package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.value.LongNumbering;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;

/** Numbers distinct tuples of longs from 0, in the order in which they first come: a hash table with open addressing. */
final class TupleNumbering {
    private final int length;
    private long[] tuples;

    /** 32 bits of a tuple's hash, then its number plus one; 0 is a free slot. */
    private long[] slots = new long[32];

    private int size;

    TupleNumbering(int length) {
        this.length = length;
        tuples = new long[8 * length];
    }

    /** The tuple's number, which is {@link #size} before the call if it is new. */
    int add(long[] tuple) {
        long mixed = 0;
        for (int i = 0; i < length; i++) {
            mixed = LongNumbering.mix(mixed ^ tuple[i]) + i;
        }
        int hash = (int) mixed;
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            int number = (int) slots[slot] - 1;
            if ((int) (slots[slot] >>> 32) == hash && matches(number, tuple)) {
                return number;
            }
        }
        slots[slot] = ((long) hash << 32) | (append(tuple) + 1);
        if (2 * size > slots.length) {
            slots = TextNumbering.doubled(slots);
        }
        return size - 1;
    }

    /** Numbers a tuple that is known to be new. {@link #add} will not find it. */
    int append(long[] tuple) {
        if (size * length == tuples.length) {
            tuples = Arrays.copyOf(tuples, Math.multiplyExact(2, tuples.length));
        }
        for (int i = 0; i < length; i++) {
            tuples[size * length + i] = tuple[i];
        }
        return size++;
    }

    long heapBytes() {
        return (long) Long.BYTES * (tuples.length + slots.length);
    }

    int size() {
        return size;
    }

    long get(int number, int index) {
        return tuples[number * length + index];
    }

    /** Tuples are too short for {@link Arrays#equals} to pay. */
    private boolean matches(int number, long[] tuple) {
        long differences = 0;
        for (int i = 0; i < length; i++) {
            differences |= tuples[number * length + i] ^ tuple[i];
        }
        return differences == 0;
    }
}
