package io.bitgrove.index.internal.aggregate;

import org.jspecify.annotations.Nullable;

/**
 * Numbers the keys of groups from 0, in the order in which they first come. A key has a number for each column, 0 for
 * null, and then a bit for each that is null. Keys are found by hash or, once that is worthwhile, in a {@link KeyGrid}. If they are dense, a group's number is its cell instead, and not every number has a group.
 */
final class GroupKeys {
    private final int columns;
    private final long[] key;
    private final TupleNumbering tuples;
    private @Nullable KeyGrid grid;

    /** For each cell of the grid, its group plus one. */
    private int[] cells = {};

    /** Null unless the groups are dense. */
    private final @Nullable KeyGrid dense;

    GroupKeys(int columns, @Nullable KeyGrid dense) {
        this.dense = dense;
        this.columns = columns;
        key = new long[columns + columns / Long.SIZE + 1];
        tuples = new TupleNumbering(key.length);
    }

    int count() {
        return dense == null ? tuples.size() : dense.size();
    }

    long heapBytes() {
        return tuples.heapBytes();
    }

    /** Whether its groups are found by hash. */
    boolean areHashed() {
        return dense == null && grid == null;
    }

    /** Sets a column of the key that {@link #current} looks up. */
    void set(int column, long number) {
        key[column] = number;
        key[columns + column / Long.SIZE] &= ~(1L << column);
    }

    void setNull(int column) {
        key[column] = 0;
        key[columns + column / Long.SIZE] |= 1L << column;
    }

    /** The group of the key that has been set, which is {@link #count} before the call if it is new. */
    int current() {
        if (dense != null) {
            return cellOfKey(dense);
        }
        if (grid == null) {
            return tuples.add(key);
        }
        int cell = cellOfKey(grid);
        if (cells[cell] == 0) {
            cells[cell] = tuples.append(key) + 1;
        }
        return cells[cell] - 1;
    }

    /** Starts to use the grid, unless it does already, and returns its cells. */
    int[] cellsOf(KeyGrid newGrid) {
        if (grid == null) {
            grid = newGrid;
            cells = new int[newGrid.size()];
            for (int group = 0; group < count(); group++) {
                for (int i = 0; i < key.length; i++) {
                    key[i] = tuples.get(group, i);
                }
                cells[cellOfKey(newGrid)] = group + 1;
            }
        }
        return cells;
    }

    long get(int group, int column) {
        return dense == null ? tuples.get(group, column) : dense.ranges()[column].key(dense.digit(group, column));
    }

    boolean isNull(int group, int column) {
        if (dense != null) {
            return dense.digit(group, column) == dense.ranges()[column].count();
        }
        return ((tuples.get(group, columns + column / Long.SIZE) >>> column) & 1) != 0;
    }

    private int cellOfKey(KeyGrid ofKeys) {
        int cell = 0;
        for (int column = 0; column < columns; column++) {
            KeyRange range = ofKeys.ranges()[column];
            boolean isNull = ((key[columns + column / Long.SIZE] >>> column) & 1) != 0;
            cell = cell * (range.count() + 1) + (isNull ? range.count() : range.digit(key[column]));
        }
        return cell;
    }
}
