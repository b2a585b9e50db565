package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Numbers the keys of groups from 0, in the order in which they first come. Keys are found by hash, or in a {@link KeyGrid}.
 * If they are dense, a group's number is its cell instead, and not every number has a group.
 */
final class GroupKeys {
    private final int columns;
    private final TupleNumbering tuples;
    private final @Nullable KeyGrid grid;
    private final boolean isDense;

    /** For a grid that is not dense: for each cell, its group plus one. */
    private int[] cells = {};

    private final KeyColumns newKey;
    private final int[] newGroup = new int[1];
    private boolean allowsRepeats;

    GroupKeys(int columns, @Nullable KeyGrid grid, boolean isDense) {
        this.columns = columns;
        this.grid = grid;
        this.isDense = isDense;
        newKey = new KeyColumns(columns);
        tuples = new TupleNumbering(newKey.arrays.length);
    }

    int count() {
        return isDense ? requireNonNull(grid).size() : tuples.size();
    }

    long heapBytes() {
        return tuples.heapBytes();
    }

    /** Makes room for this many hashed keys. */
    void expect(int count) {
        tuples.expect(count);
    }

    /** From now on each hashed key makes a new group. For a state that goes to partitions, where equal keys meet anyway. */
    void allowRepeats() {
        allowsRepeats = true;
    }

    /** Writes the groups of the first {@code count} keys, and makes those that are new. */
    void findAll(KeyColumns keys, int count, int[] groups) {
        if (grid == null && allowsRepeats) {
            tuples.appendAll(keys.arrays, count, groups);
        } else if (grid == null) {
            tuples.addAll(keys.arrays, count, groups);
        }
        for (int key = 0; grid != null && key < count; key++) {
            int cell = cellOf(keys, key, grid);
            groups[key] = isDense ? cell : groupOf(cell, keys, key);
        }
    }

    /** For a grid that is not dense: each cell's group plus one, or 0. */
    int[] cells() {
        cells = cells.length == 0 ? new int[requireNonNull(grid).size()] : cells;
        return cells;
    }

    long get(int group, int column) {
        return grid != null && isDense
                ? grid.ranges()[column].key(grid.digit(group, column))
                : tuples.get(group, column);
    }

    boolean isNull(int group, int column) {
        if (grid != null && isDense) {
            return grid.digit(group, column) == grid.ranges()[column].count();
        }
        return ((tuples.get(group, columns + column / Long.SIZE) >>> column) & 1) != 0;
    }

    private int groupOf(int cell, KeyColumns keys, int key) {
        if (cells()[cell] == 0) {
            for (int i = 0; i < keys.arrays.length; i++) {
                newKey.arrays[i][0] = keys.arrays[i][key];
            }
            tuples.appendAll(newKey.arrays, 1, newGroup);
            cells[cell] = newGroup[0] + 1;
        }
        return cells[cell] - 1;
    }

    private int cellOf(KeyColumns keys, int key, KeyGrid ofKeys) {
        int cell = 0;
        for (int column = 0; column < columns; column++) {
            KeyRange range = ofKeys.ranges()[column];
            cell = cell * (range.count() + 1)
                    + (keys.isNull(column, key) ? range.count() : range.digit(keys.numbers(column)[key]));
        }
        return cell;
    }
}
