package io.bitgrove.index.internal.build;

import io.bitgrove.index.internal.segment.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ids by which stored data names a table's columns. A column keeps its id when its name or position changes, and no
 * id is used twice. Queries use positions, and never see an id. Immutable.
 */
public final class ColumnIds {
    /** What {@link #positionOf} returns for an id that no column has. */
    public static final int NO_POSITION = -1;

    private final int[] ids;
    private final int next;
    private final Map<Integer, Integer> positions;

    /**
     * @param ids the id of the column at each position
     * @param next the id for the next column that is added
     * @throws IllegalArgumentException if an id is repeated, negative, or not below {@code next}
     */
    public ColumnIds(int[] ids, int next) {
        this.ids = ids.clone();
        this.next = next;
        positions = HashMap.newHashMap(ids.length);
        for (int position = 0; position < ids.length; position++) {
            if (ids[position] < 0 || ids[position] >= next || positions.put(ids[position], position) != null) {
                throw new IllegalArgumentException("the column id " + ids[position] + " is repeated or out of range");
            }
        }
    }

    /** Gives each of {@code count} columns its position as its id. */
    public static ColumnIds ofPositions(int count) {
        return new ColumnIds(IntStream.range(0, count).toArray(), count);
    }

    public int count() {
        return ids.length;
    }

    /** The id for the next column that is added. Every column that the table has ever had has a lower one. */
    public int next() {
        return next;
    }

    /** The id of the column at a position. {@link Table#ROW_ID} is its own id. */
    public int idAt(int position) {
        return position == Table.ROW_ID ? Table.ROW_ID : ids[position];
    }

    /** The position of the column that has an id, or {@link #NO_POSITION}. */
    public int positionOf(int id) {
        // Unless columns have been dropped or moved, this spares the look-up.
        return id >= 0 && id < ids.length && ids[id] == id ? id : positions.getOrDefault(id, NO_POSITION);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ColumnIds those && next == those.next && Arrays.equals(ids, those.ids);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(ids) + next;
    }

    @Override
    public String toString() {
        return Arrays.toString(ids) + ", next " + next;
    }
}
