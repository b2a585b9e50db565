package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Groups whose aggregates have their results. Each has a slot for each key, and then one for each aggregate. */
final class FinishedGroups {
    private final Groups groups;
    private final Accumulator[] sources;

    /** @param sources for each aggregate, the accumulator that has its state */
    FinishedGroups(Groups groups, Accumulator[] sources) {
        this.groups = groups;
        this.sources = sources;
    }

    /** Groups are numbered below this, but not every number need have one. */
    int count() {
        return groups.keys.count();
    }

    int keyCount() {
        return groups.values.length;
    }

    /** A key's values, or an aggregate's results, for some groups. */
    private Vector values(Typed.Input slot, int[] numbers) {
        Vector values = Vector.allocate(slot.type(), numbers.length);
        int position = slot.position();
        if (position >= keyCount()) {
            Aggregate wanted = groups.grouping.aggregates().get(position - keyCount());
            sources[position - keyCount()].results(
                    numbers, wanted instanceof Aggregate.Filtered filtered ? filtered.function() : wanted, values);
            return values;
        }
        boolean hasLongs = groups.values[position].usesKeys()
                && !slot.type().isWide()
                && !slot.type().is(SqlType.Kind.DOUBLE);
        for (int i = 0; i < numbers.length; i++) {
            if (groups.keys.isNull(numbers[i], position)) {
                values.setNull(i);
            } else if (hasLongs) {
                values.longs()[i] = groups.keys.get(numbers[i], position);
            } else {
                values.set(i, groups.values[position].value(groups.keys.get(numbers[i], position)));
            }
        }
        return values;
    }

    /** Some expressions of the slots, for some groups. */
    Vector[] compute(List<Typed> expressions, int[] numbers) {
        Evaluator evaluator = new Evaluator((slot, some, count) -> values(
                slot,
                some == null
                        ? numbers
                        : IntStream.range(0, count).map(i -> numbers[some[i]]).toArray()));
        Vector[] results = new Vector[expressions.size()];
        Arrays.setAll(results, i -> evaluator.evaluate(expressions.get(i), null, numbers.length));
        return results;
    }

    boolean isKeyNull(int group, int slot) {
        return groups.keys.isNull(group, slot);
    }

    /** Compares two groups by a key, nulls last. */
    int compareKeys(int left, int right, int slot) {
        GroupKeys keys = groups.keys;
        if (keys.isNull(left, slot) || keys.isNull(right, slot)) {
            return Boolean.compare(keys.isNull(left, slot), keys.isNull(right, slot));
        }
        return groups.values[slot].compare(keys.get(left, slot), keys.get(right, slot));
    }

    /** For groups of one column that have just COUNT(*): takes away the rows that the other has counted. */
    void subtractCounts(FinishedGroups other) {
        CountAccumulator counts = (CountAccumulator) sources[0];
        int[] numbers = new int[other.count() + 1];
        for (int i = other.listGroups(0, other.count(), numbers) - 1; i >= 0; i--) {
            counts.add(
                    groups.groupFor(other.groups, numbers[i]),
                    -((CountAccumulator) other.sources[0]).countOf(numbers[i]));
        }
    }

    /** See {@link Groups#listGroups}. */
    int listGroups(int from, int to, int[] numbers) {
        return groups.listGroups(from, to, numbers);
    }

    /** Whether the groups' numbers ascend as their keys do, nulls last. */
    boolean areInKeyOrder() {
        KeyGrid grid = groups.plan.grid();
        return grid != null
                && groups.plan.isDense()
                && Stream.of(grid.ranges())
                        .map(KeyRange::ordinals)
                        .allMatch(ordinals -> ordinals == null || ordinals.areInOrder());
    }

    /** Whether the keys' values are read from the table. */
    boolean readsTable() {
        return groups.plan.usesOrdinals();
    }
}
