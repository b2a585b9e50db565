package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.Ordinals;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.value.TagSets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the groups of one grouping are numbered. All its partial {@link Groups} share this.
 *
 * @param ranges by position, for the columns that have a range, and are keys, are counted as distinct, or are texts whose extremes are wanted
 * @param grid null unless all the keys have ranges, and few enough combinations
 * @param isDense whether a group's number is its cell in the grid, so that every cell has room for its aggregates
 * @param bitmapGroups by position, for the columns that are counted as distinct: how many groups may have a bitmap
 */
record GroupingPlan(
        Table table,
        BoundQuery.Grouping grouping,
        double expectedRows,
        WorkMemory memory,
        Map<Integer, KeyRange> ranges,
        @Nullable KeyGrid grid,
        boolean isDense,
        Map<Integer, Integer> bitmapGroups) {
    /** An empty cell costs a fraction of what looking up a row's group does. */
    private static final int CELLS_PER_ROW = 4;

    /** Clearing and counting this many words of a bitmap costs about as much as listing one value. */
    private static final int BITMAP_WORDS_PER_ROW = 2;

    private static final int MIN_BITMAP_WORDS = 1 << 10;
    private static final int MAX_BITMAP_WORDS = 1 << 24;

    /**
     * For a query that is expected to aggregate {@code rows} rows. It reserves the memory of its arrays and bitmaps for
     * every thread, and does without those that the budget has no room for.
     */
    static GroupingPlan of(
            Table table,
            BoundQuery.Grouping grouping,
            double rows,
            boolean mayUseOrdinals,
            WorkMemory memory,
            int threads) {
        Map<Integer, KeyRange> ranges = new HashMap<>();
        long ordinalBytes = mayUseOrdinals ? Ordinals.bytesAllowed(memory.limit()) : 0;
        for (int column : columnsOf(grouping)) {
            KeyRange range = KeyRange.of(table, column, rows, ordinalBytes);
            if (range != null) {
                ranges.put(column, range);
                ordinalBytes -= range.ordinals() == null ? 0 : range.ordinals().heapBytes();
            }
        }
        long copies = Math.min(threads, Runtime.getRuntime().availableProcessors());
        KeyGrid grid = grouping.keys().isEmpty() ? null : KeyGrid.of(grouping.keys(), ranges);
        long bytesPerCell = 1
                + grouping.aggregates().stream()
                        .map(Aggregate::state)
                        .distinct()
                        .mapToLong(Groups::bytesPerGroup)
                        .sum();
        boolean isDense = grid != null
                && grid.size() <= CELLS_PER_ROW * rows
                && reserve(memory, grid.size() * bytesPerCell * copies);
        if (grid != null
                && !isDense
                && (grid.size() > RowGrouper.ENTRIES_PER_HASHED_ROW * rows / copies
                        || !reserve(memory, copies * grid.size() * Integer.BYTES))) {
            grid = null;
        }
        Map<Integer, Integer> bitmapGroups = new HashMap<>();
        for (int column : distinctColumnsOf(grouping)) {
            KeyRange range = ranges.get(column);
            if (range != null) {
                long worthwhile = (long) (MIN_BITMAP_WORDS + BITMAP_WORDS_PER_ROW * rows);
                long room = Math.min(Math.min(MAX_BITMAP_WORDS, memory.limit() / 4 / copies / Long.BYTES), worthwhile);
                long groups = Math.min(
                        room / range.bitmapWords(),
                        grouping.keys().isEmpty() ? 1 : grid == null ? Integer.MAX_VALUE : grid.size());
                bitmapGroups.merge(
                        column,
                        memory.reserve(groups * range.bitmapWords() * Long.BYTES * copies) ? (int) groups : 0,
                        Math::min);
            }
        }
        return new GroupingPlan(table, grouping, rows, memory, ranges, grid, isDense, bitmapGroups);
    }

    /** The plan for a partition, whose few groups lie all over the grid. */
    GroupingPlan hashed() {
        return new GroupingPlan(table, grouping, expectedRows, memory, ranges, null, false, Map.of());
    }

    /** What numbers the values of a key; for a set of tags, its single tags. */
    ValueNumbering numberingOf(Typed key) {
        KeyRange range = key instanceof Typed.Input column ? ranges.get(column.position()) : null;
        return new ValueNumbering(
                key.type().is(SqlType.Kind.TAGS) ? SqlType.VARCHAR : key.type(),
                range == null ? null : range.ordinals());
    }

    /** What numbers the values of a column's extreme. Only texts gain from ordinals. */
    ValueNumbering numberingOf(Aggregate.Extreme extreme) {
        return extreme.type().is(SqlType.Kind.VARCHAR)
                ? numberingOf(new Typed.Input(extreme.column(), extreme.type()))
                : new ValueNumbering(extreme.type());
    }

    /** Whether its groups' values are read from the table's dictionaries. */
    boolean usesOrdinals() {
        return ranges.values().stream().anyMatch(range -> range.ordinals() != null);
    }

    /** The text columns that keys and aggregates read, but for those that are read by their ordinals. */
    List<Integer> copiedTexts() {
        List<Integer> columns = new ArrayList<>();
        for (BoundQuery.GroupKey key : grouping.keys()) {
            if (!(key.expression() instanceof Typed.Input column && ranges.containsKey(column.position()))) {
                columns.addAll(key.expression().inputs());
            }
        }
        for (Aggregate aggregate : grouping.aggregates()) {
            switch (unfiltered(aggregate)) {
                case Aggregate.CountDistinct(int column) when !ranges.containsKey(column) -> columns.add(column);
                case Aggregate.Extreme extreme
                when !grouping.keys().isEmpty() && !ranges.containsKey(extreme.column()) ->
                    columns.add(extreme.column());
                case Aggregate.Quantile quantile -> columns.add(quantile.column());
                case Aggregate.OfValues computed ->
                    columns.addAll(computed.argument().inputs());
                default -> {}
            }
        }
        columns.removeIf(column -> !TagSets.isText(table.typeOf(column)));
        return columns;
    }

    /** No one array takes more than half the budget, which leaves room for the values and the result. */
    private static boolean reserve(WorkMemory memory, long bytes) {
        return bytes <= memory.limit() / 2 && memory.reserve(bytes);
    }

    private static Set<Integer> columnsOf(BoundQuery.Grouping grouping) {
        Set<Integer> columns = new LinkedHashSet<>();
        for (BoundQuery.GroupKey key : grouping.keys()) {
            if (key.expression() instanceof Typed.Input column) {
                columns.add(column.position());
            }
        }
        columns.addAll(distinctColumnsOf(grouping));
        for (Aggregate aggregate : grouping.aggregates()) {
            if (!grouping.keys().isEmpty()
                    && unfiltered(aggregate) instanceof Aggregate.Extreme extreme
                    && extreme.type().is(SqlType.Kind.VARCHAR)) {
                columns.add(extreme.column());
            }
        }
        return columns;
    }

    /** A column comes once for each aggregate that counts it. */
    private static List<Integer> distinctColumnsOf(BoundQuery.Grouping grouping) {
        List<Integer> columns = new ArrayList<>();
        for (Aggregate aggregate : grouping.aggregates()) {
            if (unfiltered(aggregate) instanceof Aggregate.CountDistinct(int column)) {
                columns.add(column);
            }
        }
        return columns;
    }

    private static Aggregate unfiltered(Aggregate aggregate) {
        return aggregate instanceof Aggregate.Filtered filtered ? filtered.function() : aggregate;
    }
}
