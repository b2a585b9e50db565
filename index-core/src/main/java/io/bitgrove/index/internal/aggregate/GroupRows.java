package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.batch.VectorBatch;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.sort.SortKey;
import io.bitgrove.index.internal.value.ValueOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The groups of a query as its rows: filtered by HAVING, ordered, and cut. Ties are in the order of the groups' keys. */
public final class GroupRows implements BatchSource {
    /** A group, with its value for each sort key. */
    private record Entry(int group, @Nullable Object[] values) {}

    private final FinishedGroups groups;
    private final BoundQuery.OfGroups query;
    private final List<SortKey> order;
    private final int[] rows;
    private int taken;

    public GroupRows(FinishedGroups groups, BoundQuery.OfGroups query) {
        this.groups = groups;
        this.query = query;
        order = query.order().keys();
        List<Entry> sorted =
                sorted(query.distinct() ? Long.MAX_VALUE : query.order().end());
        int[] all = new int[sorted.size()];
        Arrays.setAll(all, i -> sorted.get(i).group());
        int[] kept = query.distinct() ? withoutRepeats(all) : all;
        rows = Arrays.copyOfRange(kept, (int) Math.min(query.order().offset(), kept.length), (int)
                Math.min(query.order().end(), kept.length));
    }

    @Override
    public @Nullable ResultBatch next() {
        int from = taken;
        taken = Math.min(rows.length, from + BATCH_ROWS);
        return from == taken
                ? null
                : new VectorBatch(query.columns(), compute(query.outputs(), rows, from, taken), taken - from);
    }

    /** Returns the groups that pass HAVING, sorted. It may leave out those after the first {@code wanted}. */
    private List<Entry> sorted(long wanted) {
        List<Entry> kept = new ArrayList<>();
        Entry worst = null;
        for (int from = 0; from < groups.count(); from += BATCH_ROWS) {
            Tasks.checkInterrupt();
            int[] passing = passing(from, Math.min(groups.count(), from + BATCH_ROWS));
            Vector[] computed = compute(query.order().computed(), passing, 0, passing.length);
            for (int i = 0; i < passing.length; i++) {
                if (worst != null && loses(passing[i], computed, i, worst)) {
                    continue;
                }
                kept.add(entryOf(passing[i], computed, i));
                if (kept.size() / 2 > wanted) {
                    kept.sort(this::compare);
                    worst = kept.get((int) wanted);
                    kept.subList((int) wanted, kept.size()).clear();
                }
            }
        }
        kept.sort(this::compare);
        return kept;
    }

    private int[] passing(int from, int to) {
        int[] numbers = new int[to - from];
        int count = 0;
        for (int group = from; group < to; group++) {
            numbers[count] = group;
            count += groups.isEmptied(group) ? 0 : 1;
        }
        if (query.having() != null) {
            Vector truths = compute(List.of(query.having()), numbers, 0, count)[0];
            count = 0;
            for (int i = 0; i < truths.size(); i++) {
                numbers[count] = numbers[i];
                count += truths.isTrue(i) ? 1 : 0;
            }
        }
        return Arrays.copyOf(numbers, count);
    }

    /** Some expressions of the slots, for the groups from {@code numbers[from]} up to {@code numbers[to]}. */
    private Vector[] compute(List<Typed> expressions, int[] numbers, int from, int to) {
        Vector[] results = new Vector[expressions.size()];
        if (results.length > 0) {
            Evaluator evaluator = new Evaluator((slot, some, count) ->
                    groups.values(slot, i -> numbers[from + (some == null ? i : some[i])], count));
            Arrays.setAll(results, i -> evaluator.evaluate(expressions.get(i), null, to - from));
        }
        return results;
    }

    /** By the first sort key alone. */
    private boolean loses(int group, Vector[] computed, int index, Entry other) {
        return order.isEmpty()
                ? compareKeys(group, other.group()) > 0
                : compare(valueOf(order.getFirst(), group, computed, index), other.values()[0], order.getFirst()) > 0;
    }

    private Entry entryOf(int group, Vector[] computed, int index) {
        @Nullable Object[] values = new Object[order.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = valueOf(order.get(i), group, computed, index);
        }
        return new Entry(group, values);
    }

    private @Nullable Object valueOf(SortKey key, int group, Vector[] computed, int index) {
        int number = key.column() - BoundQuery.OrderAndLimit.FIRST_COMPUTED;
        return number < 0 ? groups.value(group, key.column()) : computed[number].get(index);
    }

    private int compare(Entry left, Entry right) {
        int result = 0;
        for (int i = 0; i < order.size() && result == 0; i++) {
            int slot = order.get(i).column();
            Object value = left.values()[i];
            // Dates are slow to compare as objects.
            boolean byKey = slot < groups.keyCount() && value != null && right.values()[i] != null;
            result = byKey
                    ? groups.compareKeys(left.group(), right.group(), slot)
                            * (order.get(i).descending() ? -1 : 1)
                    : compare(value, right.values()[i], order.get(i));
        }
        return result != 0 ? result : compareKeys(left.group(), right.group());
    }

    private int compareKeys(int left, int right) {
        int result = 0;
        for (int column = 0; column < groups.keyCount() && result == 0; column++) {
            result = groups.compareKeys(left, right, column);
        }
        return result;
    }

    private static int compare(@Nullable Object left, @Nullable Object right, SortKey key) {
        if (left == null || right == null) {
            return Boolean.compare(left == null, right == null) * (key.nullsFirst() ? -1 : 1);
        }
        return key.descending() ? ValueOrder.compare(right, left) : ValueOrder.compare(left, right);
    }

    /** The first of the groups that have each different row. */
    private int[] withoutRepeats(int[] numbers) {
        Vector[] outputs = compute(query.outputs(), numbers, 0, numbers.length);
        Set<List<@Nullable Object>> seen = new HashSet<>();
        return IntStream.range(0, numbers.length)
                .filter(i -> {
                    List<@Nullable Object> row = new ArrayList<>();
                    for (Vector output : outputs) {
                        // Adding zero turns -0.0 into 0.0.
                        row.add(output.get(i) instanceof Double number ? Double.valueOf(number + 0.0) : output.get(i));
                    }
                    return seen.add(row);
                })
                .map(i -> numbers[i])
                .toArray();
    }
}
