package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Groups whose aggregates have their results. Each has a slot for each key, and then one for each aggregate. */
public final class FinishedGroups {
    private final Groups groups;
    private final Accumulator[] sources;
    private final BitSet emptied = new BitSet();

    /** @param sources for each aggregate, the accumulator that has its state */
    FinishedGroups(Groups groups, Accumulator[] sources) {
        this.groups = groups;
        this.sources = sources;
    }

    int count() {
        return groups.keys.count();
    }

    int keyCount() {
        return groups.values.length;
    }

    /** A key's value, or an aggregate's result. */
    @Nullable
    Object value(int group, int slot) {
        if (slot < keyCount()) {
            return groups.keys.isNull(group, slot) ? null : groups.values[slot].value(groups.keys.get(group, slot));
        }
        Aggregate wanted = groups.grouping.aggregates().get(slot - keyCount());
        return sources[slot - keyCount()].result(
                group, wanted instanceof Aggregate.Filtered filtered ? filtered.function() : wanted);
    }

    /** A slot's values in the first {@code count} of some groups. */
    Vector values(Typed.Input slot, IntUnaryOperator numbers, int count) {
        Vector values = Vector.allocate(slot.type(), count);
        for (int i = 0; i < count; i++) {
            values.set(i, value(numbers.applyAsInt(i), slot.position()));
        }
        return values;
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
        for (int theirs = 0; theirs < other.count(); theirs++) {
            groups.adopt(other.groups, theirs, 0);
            int group = groups.current();
            counts.add(group, -(Long) requireNonNull(other.value(theirs, 1)));
            emptied.set(group, Objects.equals(value(group, 1), 0L));
        }
    }

    /** Whether a group has lost all its rows to {@link #subtractCounts}. */
    boolean isEmptied(int group) {
        return emptied.get(group);
    }
}
