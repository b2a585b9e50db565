package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.value.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The partial state of a grouping: the groups of some rows, numbered from 0, and each aggregate's state for them. States
 * of different rows of one table can be {@link #merge merged} in any order, directly or by way of bytes, and the last is {@link #finish finished}.
 */
final class Groups {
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

    private final long bytesPerGroup;
    private int capacity;

    // The key that current() looks up, and its group.
    private final KeyColumns key;
    private final int[] groupOfKey = new int[1];

    /** The keys that {@link #findAll} looks up. */
    final KeyColumns manyKeys;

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
        keys = new GroupKeys(values.length, plan.grid(), plan.isDense());
        key = new KeyColumns(values.length);
        manyKeys = new KeyColumns(values.length);
        bytesPerGroup =
                byState.keySet().stream().mapToLong(Groups::bytesPerGroup).sum();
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

    /** The most bytes that an aggregate takes for each group, the values that it keeps aside. */
    static int bytesPerGroup(Aggregate aggregate) {
        return switch (aggregate) {
            case Aggregate.Count _, Aggregate.CountDistinct _ -> Long.BYTES;
            case Aggregate.ExactSum _, Aggregate.Extreme _ -> 2 * Long.BYTES;
            case Aggregate.DoubleSum _, Aggregate.Deviation _ -> 3 * Long.BYTES;
            case Aggregate.Quantile _ -> 5 * Long.BYTES;
            case Aggregate.OfValues computed -> bytesPerGroup(computed.function());
            case Aggregate.Filtered filtered -> bytesPerGroup(filtered.function());
        };
    }

    /** What it holds beyond what the plan has reserved, with room for its arrays to double. */
    long heapBytes() {
        long bytes = plan.isDense() ? 0 : 2 * (capacity * bytesPerGroup + keys.heapBytes());
        for (ValueNumbering numbering : values) {
            bytes += numbering.heapBytes();
        }
        for (Accumulator accumulator : accumulators) {
            bytes += accumulator.heapBytes();
        }
        return bytes;
    }

    /** Takes in the state of other rows, which must not be used again. */
    void merge(Groups other) {
        int[] targets = plan.isDense() ? null : new int[other.keys.count()];
        for (int cell = 0; cell < occupied.length; cell++) {
            occupied[cell] |= other.occupied[cell];
        }
        if (targets != null) {
            manyKeys.reset(targets.length);
            for (int column = 0; column < values.length; column++) {
                for (int group = 0; group < targets.length; group++) {
                    adopt(other, group, column, manyKeys, group);
                }
            }
            findAll(targets.length, targets);
        }
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].merge(other.accumulators[i], new GroupMap(other.keys.count(), targets));
        }
    }

    /** The state as pages, by the bits of its keys' hashes from {@code shift} up. */
    GroupPages write(int shift) {
        GroupPages out = KeyPages.write(this, shift, (int) Math.min(bytesPerGroup, 1 << 10));
        for (Accumulator accumulator : accumulators) {
            accumulator.write(out);
        }
        return out;
    }

    /** Takes in one page that another state has written. */
    void read(ByteReader page) {
        int[] groups = new int[page.readVarInt()];
        KeyPages.read(page, groups.length, values, manyKeys);
        findAll(groups.length, groups);
        for (Accumulator accumulator : accumulators) {
            accumulator.read(groups, page);
        }
    }

    /** See {@link Accumulator#spillValues}. */
    boolean spillValues() {
        boolean any = false;
        for (Accumulator accumulator : accumulators) {
            any |= accumulator.spillValues();
        }
        return any;
    }

    /** Completes the aggregates; this must not be used again. */
    FinishedGroups finish(int threads) {
        for (Accumulator accumulator : accumulators) {
            accumulator.finish(keys.count(), threads);
        }
        return new FinishedGroups(this, sources);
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
        key.set(column, 0, Keys.forEquality(values[column].type(), number));
    }

    void setNull(int column) {
        key.setNull(column, 0);
    }

    /** The group of the key that has been set, made if it is new. */
    int current() {
        find(key, 1, groupOfKey);
        return groupOfKey[0];
    }

    /** Writes the groups of the first {@code count} of {@link #manyKeys}, and makes those that are new. */
    void findAll(int count, int[] groups) {
        find(manyKeys, count, groups);
    }

    /** Makes room for this many hashed groups. */
    void expect(int groups) {
        keys.expect(groups);
        if (groups > capacity) {
            growTo(groups);
        }
    }

    /** The group that has the key of another state's. */
    int groupFor(Groups other, int group) {
        for (int column = 0; column < values.length; column++) {
            adopt(other, group, column, key, 0);
        }
        return current();
    }

    private void find(KeyColumns wanted, int count, int[] groups) {
        keys.findAll(wanted, count, groups);
        occupy(groups, count);
        if (keys.count() > capacity) {
            growTo(Math.max(keys.count(), 2 * capacity));
        }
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

    /** Sets a column of a key to that of another state's group. */
    private void adopt(Groups other, int group, int column, KeyColumns target, int index) {
        if (other.keys.isNull(group, column)) {
            target.setNull(column, index);
        } else {
            target.set(column, index, values[column].adopt(other.values[column], other.keys.get(group, column)));
        }
    }

    private Accumulator accumulator(Aggregate aggregate) {
        return switch (aggregate) {
            case Aggregate.Count(int column) -> new CountAccumulator(column);
            case Aggregate.CountDistinct(int column) -> new DistinctAccumulator(column, plan);
            case Aggregate.ExactSum sum -> new ExactSumAccumulator(sum);
            case Aggregate.DoubleSum sum -> new DoubleSumAccumulator(sum.column(), values.length == 0);
            case Aggregate.Extreme extreme -> new ExtremeAccumulator(extreme, plan.numberingOf(extreme));
            case Aggregate.Quantile quantile -> new QuantileAccumulator(quantile, plan.memory());
            case Aggregate.Deviation _ -> new DeviationAccumulator();
            case Aggregate.OfValues computed ->
                new ValuesAccumulator(
                        computed,
                        computed.function() instanceof Aggregate.Extreme extreme
                                ? new ExtremeAccumulator(extreme, new ValueNumbering(extreme.type()))
                                : accumulator(computed.function()),
                        plan.memory());
            case Aggregate.Filtered filtered -> accumulator(filtered.function());
        };
    }
}
