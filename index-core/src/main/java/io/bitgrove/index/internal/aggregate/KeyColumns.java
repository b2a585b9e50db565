package io.bitgrove.index.internal.aggregate;

import java.util.Arrays;

/** The keys of some groups: an array of numbers for each column, with 0 for null, and then arrays with a bit for each column that is null. */
final class KeyColumns {
    final long[][] arrays;
    private final int columns;

    KeyColumns(int columns) {
        this.columns = columns;
        arrays = new long[columns + columns / Long.SIZE + 1][1];
    }

    /** Makes room for {@code count} keys, none of which has a null yet. */
    void reset(int count) {
        for (int i = 0; i < arrays.length; i++) {
            if (arrays[i].length < count) {
                arrays[i] = new long[count + count / 2];
            } else if (i >= columns) {
                Arrays.fill(arrays[i], 0, count, 0L);
            }
        }
    }

    /** The numbers of a column, to be written before its nulls are. */
    long[] numbers(int column) {
        return arrays[column];
    }

    void set(int column, int key, long number) {
        arrays[column][key] = number;
        arrays[columns + column / Long.SIZE][key] &= ~(1L << column);
    }

    void setNull(int column, int key) {
        arrays[column][key] = 0;
        arrays[columns + column / Long.SIZE][key] |= 1L << column;
    }

    boolean isNull(int column, int key) {
        return ((arrays[columns + column / Long.SIZE][key] >>> column) & 1) != 0;
    }
}
