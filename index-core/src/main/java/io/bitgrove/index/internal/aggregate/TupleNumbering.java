package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;

/** Numbers distinct tuples of longs from 0, in the order in which they first come: a hash table with open addressing. */
final class TupleNumbering {
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    /** By a tuple's index, and then by its number. */
    private final long[][] columns;

    /** 32 bits of a tuple's hash, then its number plus one; 0 is a free slot. */
    private long[] slots = new long[32];

    private long[] hashes = {};
    private int size;

    TupleNumbering(int length) {
        columns = new long[length][8];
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
            long[] known = columns[index];
            long[] column = tuples[index];
            for (int i = 0; i < count; i++) {
                long difference = known[numbers[i] & ~(numbers[i] >> 31)] ^ column[i];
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
        growColumns(size + count);
        for (int index = 0; index < tuples.length; index++) {
            System.arraycopy(tuples[index], 0, columns[index], size, count);
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = size++;
        }
    }

    /** Makes room for this many tuples in all. */
    void expect(int count) {
        growColumns(count);
        if (size == 0 && 2 * count > slots.length) {
            slots = new long[Integer.highestOneBit(4 * count - 1)];
        }
        while (2 * count > slots.length) {
            slots = TextNumbering.doubled(slots);
        }
    }

    long heapBytes() {
        return Long.BYTES * ((long) columns.length * columns[0].length + slots.length);
    }

    int size() {
        return size;
    }

    long get(int number, int index) {
        return columns[index][number];
    }

    private void growColumns(int count) {
        if (count > columns[0].length) {
            int room = Math.max(count, size + size / 2);
            Arrays.setAll(columns, index -> Arrays.copyOf(columns[index], room));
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
            columns[index][size] = tuples[index][row];
        }
        slots[slot] = ((long) hash << 32) | ++size;
        return size - 1;
    }

    private boolean matches(int number, long[][] tuples, int row) {
        long differences = 0;
        for (int index = 0; index < tuples.length; index++) {
            differences |= columns[index][number] ^ tuples[index][row];
        }
        return differences == 0;
    }
}
