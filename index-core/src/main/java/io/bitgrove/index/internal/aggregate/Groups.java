package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.TagSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The partial state of a grouping: the groups of some rows, numbered from 0, and each aggregate's state for them. States
 * of different rows of one table can be {@link #merge merged} in any order, and the last is {@link #finish finished}.
 */
public final class Groups {
    final BoundQuery.Grouping grouping;
    final ValueNumbering[] values;

    /** One for each different {@link Aggregate#state}. */
    final Accumulator[] accumulators;

    final GroupKeys keys;

    final GroupingPlan plan;

    /** For dense groups, which cells have a row; empty if {@link #rowCounts} says that. */
    private final boolean[] occupied;

    /** COUNT(*), if it is among the aggregates. */
    private final @Nullable CountAccumulator rowCounts;

    private final Map<Aggregate, Accumulator> byState = new LinkedHashMap<>();

    /** For each aggregate. */
    private final Accumulator[] sources;

    private int capacity;

    Groups(GroupingPlan plan) {
        this.plan = plan;
        grouping = plan.grouping();
        values = new ValueNumbering[grouping.keys().size()];
        Arrays.setAll(values, i -> plan.numberingOf(grouping.keys().get(i).expression()));
        sources = new Accumulator[grouping.aggregates().size()];
        Arrays.setAll(
                sources,
                i -> byState.computeIfAbsent(grouping.aggregates().get(i).state(), this::accumulator));
        accumulators = byState.values().toArray(Accumulator[]::new);
        keys = new GroupKeys(values.length, plan.isDense() ? plan.grid() : null);
        rowCounts = (CountAccumulator) byState.get(Aggregate.Count.ALL);
        occupied = new boolean[rowCounts == null ? keys.count() : 0];
        if (plan.isDense()) {
            growTo(keys.count());
        }
        if (values.length == 0) {
            // With no GROUP BY there is one group, even if there is no row.
            current();
        }
    }

    /** Takes in the state of other rows, which must not be used again. */
    public void merge(Groups other) {
        merge(other, false);
    }

    /** Completes the aggregates; this must not be used again. A group of a set of tags counts for each of its tags. */
    public FinishedGroups finish(int threads) {
        Groups all = this;
        if (Stream.of(values).anyMatch(key -> TagSets.isTags(key.type()))) {
            all = new Groups(plan);
            all.merge(this, true);
        }
        for (Accumulator accumulator : all.accumulators) {
            accumulator.finish(all.keys.count(), threads);
        }
        return new FinishedGroups(all, all.sources);
    }

    /** Where there are keys, the pass with no filter is needed to find the groups, even if it has no aggregate. */
    Map<Condition, List<Accumulator>> accumulatorsByFilter() {
        Map<Condition, List<Accumulator>> passes = new LinkedHashMap<>();
        if (values.length > 0) {
            passes.put(Condition.TRUE, new ArrayList<>());
        }
        byState.forEach((state, accumulator) -> passes.computeIfAbsent(
                        state instanceof Aggregate.Filtered filtered ? filtered.filter() : Condition.TRUE,
                        _ -> new ArrayList<>())
                .add(accumulator));
        return passes;
    }

    /** Sets a column of the key that {@link #current} looks up. */
    void set(int column, long number) {
        keys.set(column, Keys.forEquality(values[column].type(), number));
    }

    void setNull(int column) {
        keys.setNull(column);
    }

    /** The group of the key that has been set, made if it is new. */
    int current() {
        int group = keys.current();
        if (group == capacity) {
            growTo(Math.max(4, 2 * capacity));
        } else if (occupied.length > 0) {
            occupied[group] = true;
        }
        return group;
    }

    /** For dense groups: records that the first {@code count} of these have a row. */
    void occupy(int[] cells, int count) {
        boolean[] marks = occupied;
        for (int i = 0; i < count && marks.length > 0; i++) {
            marks[cells[i]] = true;
        }
    }

    /** Writes the numbers from {@code from} up to {@code to} that have a group, and returns how many do. */
    int listGroups(int from, int to, int[] numbers) {
        // A count may have lost all its rows to a subtraction. The one group of no keys stays, even with no row.
        CountAccumulator counts = values.length > 0 ? rowCounts : null;
        int count = 0;
        for (int group = from; group < to; group++) {
            numbers[count] = group;
            count += counts != null
                    ? Long.signum(counts.countOf(group))
                    : occupied.length == 0 || occupied[group] ? 1 : 0;
        }
        return count;
    }

    private void growTo(int groups) {
        capacity = groups;
        for (Accumulator accumulator : accumulators) {
            accumulator.grow(capacity);
        }
    }

    /** Sets a column of the key to that of another's group. */
    void adopt(Groups other, int group, int column) {
        if (other.keys.isNull(group, column)) {
            setNull(column);
        } else {
            set(column, values[column].adopt(other.values[column], other.keys.get(group, column)));
        }
    }

    private void merge(Groups other, boolean splitsTags) {
        GroupMap targets = plan.isDense() ? GroupMap.same(keys.count()) : new GroupMap(other.keys.count());
        for (int cell = 0; cell < occupied.length; cell++) {
            occupied[cell] |= other.occupied[cell];
        }
        for (int group = 0; group < other.keys.count() && !plan.isDense(); group++) {
            addTargets(other, group, 0, splitsTags, targets);
            targets.endSource();
        }
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].merge(other.accumulators[i], targets);
        }
    }

    /** Finds the groups here for one of another's, whose columns before {@code from} have been set. */
    private void addTargets(Groups other, int group, int from, boolean splitsTags, GroupMap targets) {
        for (int column = from; column < values.length; column++) {
            if (splitsTags && TagSets.isTags(values[column].type())) {
                addTargetsOfTags(other, group, column, targets);
                return;
            }
            adopt(other, group, column);
        }
        targets.add(current());
    }

    private void addTargetsOfTags(Groups other, int group, int column, GroupMap targets) {
        if (other.keys.isNull(group, column)) {
            return;
        }
        int set = (int) other.keys.get(group, column);
        for (int tag : TagSets.number(other.values[column].texts().texts(), set, values[column].texts())) {
            set(column, tag);
            addTargets(other, group, column + 1, true, targets);
        }
    }

    private Accumulator accumulator(Aggregate aggregate) {
        return switch (aggregate) {
            case Aggregate.Count(int column) -> new CountAccumulator(column);
            case Aggregate.CountDistinct(int column) -> new DistinctAccumulator(column, plan);
            case Aggregate.ExactSum sum -> new ExactSumAccumulator(sum);
            case Aggregate.DoubleSum sum -> new DoubleSumAccumulator(sum.column(), values.length == 0);
            case Aggregate.Extreme extreme -> new ExtremeAccumulator(extreme);
            case Aggregate.Quantile quantile -> new QuantileAccumulator(quantile);
            case Aggregate.Deviation _ -> new DeviationAccumulator();
            case Aggregate.OfValues computed -> new ValuesAccumulator(computed, accumulator(computed.function()));
            case Aggregate.Filtered filtered -> accumulator(filtered.function());
        };
    }
}
