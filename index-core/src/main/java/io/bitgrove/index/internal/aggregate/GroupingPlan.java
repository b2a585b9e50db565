package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.Table;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the groups of one grouping are numbered. All its partial {@link Groups} share this.
 *
 * @param ranges by position, for the columns that are keys or are counted as distinct, and have a range
 * @param grid null unless all the keys have ranges, and few enough combinations
 * @param isDense whether a group's number is its cell in the grid, so that every cell has room for its aggregates
 */
record GroupingPlan(
        Table table,
        BoundQuery.Grouping grouping,
        Map<Integer, KeyRange> ranges,
        @Nullable KeyGrid grid,
        boolean isDense) {
    /** An empty cell costs a fraction of what looking up a row's group does. */
    private static final int CELLS_PER_ROW = 4;

    private static final long MAX_DENSE_BYTES = Runtime.getRuntime().maxMemory() / 4;

    /** For a query that is expected to aggregate {@code rows} rows. With none it uses no ordinals that are yet to be made. */
    static GroupingPlan of(
            Table table, BoundQuery.Grouping grouping, double rows, boolean mayUseOrdinals, int threads) {
        Map<Integer, KeyRange> ranges = new HashMap<>();
        for (int column : columnsOf(grouping)) {
            KeyRange range = KeyRange.of(table, column, mayUseOrdinals ? rows : 0);
            if (range != null && (mayUseOrdinals || range.ordinals() == null)) {
                ranges.put(column, range);
            }
        }
        KeyGrid grid = grouping.keys().isEmpty() ? null : KeyGrid.of(grouping.keys(), ranges);
        long bytesPerCell = (1 + 2L * Long.BYTES * grouping.aggregates().size())
                * Math.min(threads, Runtime.getRuntime().availableProcessors());
        boolean isDense = grid != null
                && grid.size() <= CELLS_PER_ROW * rows
                && grid.size() * bytesPerCell <= MAX_DENSE_BYTES
                && grouping.aggregates().stream().allMatch(GroupingPlan::isSmall);
        return new GroupingPlan(table, grouping, ranges, grid, isDense);
    }

    /** What numbers the values of a key. */
    ValueNumbering numberingOf(Typed key) {
        KeyRange range = key instanceof Typed.Input column ? ranges.get(column.position()) : null;
        return new ValueNumbering(key.type(), range == null ? null : range.ordinals());
    }

    /** Whether its groups' values are read from the table's dictionaries. */
    boolean usesOrdinals() {
        return ranges.values().stream().anyMatch(range -> range.ordinals() != null);
    }

    private static Set<Integer> columnsOf(BoundQuery.Grouping grouping) {
        Set<Integer> columns = new HashSet<>();
        for (BoundQuery.GroupKey key : grouping.keys()) {
            if (key.expression() instanceof Typed.Input column) {
                columns.add(column.position());
            }
        }
        for (Aggregate aggregate : grouping.aggregates()) {
            if (unfiltered(aggregate) instanceof Aggregate.CountDistinct(int column)) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** Whether a group that has no row costs it next to nothing. */
    private static boolean isSmall(Aggregate aggregate) {
        return switch (unfiltered(aggregate)) {
            case Aggregate.Quantile _ -> false;
            case Aggregate.OfValues computed -> isSmall(computed.function());
            default -> true;
        };
    }

    private static Aggregate unfiltered(Aggregate aggregate) {
        return aggregate instanceof Aggregate.Filtered filtered ? filtered.function() : aggregate;
    }
}
