package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;

/** Numbers distinct tuples of longs from 0, in the order in which they first come: a hash table with open addressing. */
final class TupleNumbering {
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final int length;

    /** End to end, so that one tuple is one cache miss. */
    private long[] known;

    /** 32 bits of a tuple's hash, then its number plus one; 0 is a free slot. */
    private long[] slots = new long[32];

    private long[] hashes = {};
    private int size;

    TupleNumbering(int length) {
        this.length = length;
        known = new long[8 * length];
    }

    /** Writes the numbers of the first {@code count} of some tuples, which are given as an array for each index. */
    void addAll(long[][] tuples, int count, int[] numbers) {
        expect(size + count);
        hashes = hashes.length < count ? new long[2 * count] : hashes;
        long[] mixed = hashes;
        Arrays.fill(mixed, 0, count, 0L);
        for (long[] column : tuples) {
            for (int i = 0; i < count; i++) {
                long hash = (mixed[i] ^ column[i]) * GOLDEN_RATIO;
                mixed[i] = hash ^ (hash >>> Integer.SIZE);
            }
        }
        // These loops have no branch to wait for, so their cache misses overlap. Most tuples that are known are in
        // their first slot.
        long[] table = slots;
        for (int i = 0; i < count; i++) {
            mixed[i] = (mixed[i] * GOLDEN_RATIO) >>> Integer.SIZE;
            numbers[i] = (int) table[(int) mixed[i] & (table.length - 1)] - 1;
        }
        for (int index = 0; index < tuples.length; index++) {

            long[] column = tuples[index];
            for (int i = 0; i < count; i++) {
                long difference = known[(numbers[i] & ~(numbers[i] >> 31)) * length + index] ^ column[i];
                numbers[i] |= (int) ((difference | -difference) >> 63);
            }
        }
        for (int i = 0; i < count; i++) {
            if (numbers[i] < 0) {
                numbers[i] = probe(tuples, i, (int) mixed[i]);
            }
        }
    }

    /** Gives each of some tuples a new number, without asking whether it has one. {@link #addAll} will not find them. */
    void appendAll(long[][] tuples, int count, int[] numbers) {
        growTuples(size + count);
        for (int index = 0; index < tuples.length; index++) {
            for (int i = 0; i < count; i++) {
                known[(size + i) * length + index] = tuples[index][i];
            }
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = size++;
        }
    }

    /** Makes room for this many tuples in all. */
    void expect(int count) {
        growTuples(count);
        if (size == 0 && 2 * count > slots.length) {
            slots = new long[Integer.highestOneBit(4 * count - 1)];
        }
        while (2 * count > slots.length) {
            slots = TextNumbering.doubled(slots);
        }
    }

    long heapBytes() {
        return Long.BYTES * ((long) known.length + slots.length);
    }

    int size() {
        return size;
    }

    long get(int number, int index) {
        return known[number * length + index];
    }

    private void growTuples(int count) {
        if ((long) count * length > known.length) {
            known = Arrays.copyOf(known, Math.multiplyExact(length, Math.max(count, 2 * size)));
        }
    }

    private int probe(long[][] tuples, int row, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            if ((int) (slots[slot] >>> 32) == hash && matches((int) slots[slot] - 1, tuples, row)) {
                return (int) slots[slot] - 1;
            }
        }
        for (int index = 0; index < tuples.length; index++) {
            known[size * length + index] = tuples[index][row];
        }
        slots[slot] = ((long) hash << 32) | ++size;
        return size - 1;
    }

    private boolean matches(int number, long[][] tuples, int row) {
        long differences = 0;
        for (int index = 0; index < tuples.length; index++) {
            differences |= known[number * length + index] ^ tuples[index][row];
        }
        return differences == 0;
    }
}
