package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.batch.VectorBatch;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.sort.SortKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The groups of a query as its rows: filtered by HAVING, ordered, and cut. Ties are in the order of the groups' keys. */
public final class GroupRows implements BatchSource {
    /** A group, with its place in the vectors of its sort keys. A key of the grouping has no vector. */
    private record Entry(int group, @Nullable Vector[] values, int index) {}

    /** The number of groups that are filtered and ranked together. */
    private static final int STRIDE = 1024;

    private final FinishedGroups groups;
    private final BoundQuery.OfGroups query;
    private final List<SortKey> order;
    private final int[] rows;
    private int taken;

    /** It is made at once, so that a small result does not keep its version of the table. */
    private @Nullable ResultBatch first;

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
        first = makeBatch();
    }

    @Override
    public boolean readsTable() {
        return groups.readsTable() && taken < rows.length;
    }

    @Override
    public @Nullable ResultBatch next() {
        ResultBatch batch = first == null ? makeBatch() : first;
        first = null;
        return batch;
    }

    private @Nullable ResultBatch makeBatch() {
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
        for (int from = 0; from < groups.count(); from += STRIDE) {
            Tasks.checkInterrupt();
            int[] passing = passing(from, Math.min(groups.count(), from + STRIDE));
            if (worst != null) {
                passing = notAfter(worst, passing);
            }
            @Nullable Vector[] values = new Vector[order.size()];
            for (int key = 0; key < values.length; key++) {
                values[key] = sortValues(key, passing);
            }
            for (int i = 0; i < passing.length; i++) {
                Entry entry = new Entry(passing[i], values, i);
                if (worst == null || compare(entry, worst) < 0) {
                    kept.add(entry);
                }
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
        int count = groups.listGroups(from, to, numbers);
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
            int[] range = Arrays.copyOfRange(numbers, from, to);
            Evaluator evaluator = new Evaluator((slot, some, count) -> groups.values(
                    slot,
                    some == null
                            ? range
                            : IntStream.range(0, count).map(i -> range[some[i]]).toArray()));
            Arrays.setAll(results, i -> evaluator.evaluate(expressions.get(i), null, to - from));
        }
        return results;
    }

    /** Those of some groups that the first sort key does not put after an entry. */
    private int[] notAfter(Entry worst, int[] numbers) {
        Vector values = order.isEmpty() ? null : sortValues(0, numbers);
        int count = 0;
        Vector bounds = order.isEmpty() ? null : worst.values()[0];
        if (values != null && bounds != null && hasOnlyLongs(values) && hasOnlyLongs(bounds)) {
            // Inverting every bit reverses the order.
            long flip = order.getFirst().descending() ? -1 : 0;
            long bound = bounds.longs()[worst.index()] ^ flip;
            long[] keys = values.longs();
            for (int i = 0; i < numbers.length; i++) {
                if ((keys[i] ^ flip) <= bound) {
                    numbers[count++] = numbers[i];
                }
            }
            return Arrays.copyOf(numbers, count);
        }
        for (int i = 0; i < numbers.length; i++) {
            int result =
                    order.isEmpty() ? compareKeys(numbers[i], worst.group()) : compare(0, numbers[i], values, i, worst);
            numbers[count] = numbers[i];
            count += result <= 0 ? 1 : 0;
        }
        return Arrays.copyOf(numbers, count);
    }

    private static boolean hasOnlyLongs(Vector values) {
        return !values.hasObjects() && !values.mayHaveNulls() && !values.type().is(SqlType.Kind.DOUBLE);
    }

    /** Null for a key of the grouping, which is compared without its values being made. */
    private @Nullable Vector sortValues(int key, int[] numbers) {
        int column = order.get(key).column();
        int computed = column - BoundQuery.OrderAndLimit.FIRST_COMPUTED;
        if (computed >= 0) {
            return compute(List.of(query.order().computed().get(computed)), numbers, 0, numbers.length)[0];
        }
        return column < groups.keyCount() ? null : groups.values(groups.slot(column), numbers);
    }

    private int compare(Entry left, Entry right) {
        int result = 0;
        for (int key = 0; key < order.size() && result == 0; key++) {
            result = compare(key, left.group(), left.values()[key], left.index(), right);
        }
        return result != 0 ? result : compareKeys(left.group(), right.group());
    }

    /** Compares a group, which has this place in these values, with an entry, by one sort key. */
    private int compare(int key, int group, @Nullable Vector values, int index, Entry other) {
        SortKey sortKey = order.get(key);
        Vector others = other.values()[key];
        boolean isNull = values == null ? groups.isKeyNull(group, sortKey.column()) : values.isNull(index);
        boolean otherIsNull =
                others == null ? groups.isKeyNull(other.group(), sortKey.column()) : others.isNull(other.index());
        if (isNull || otherIsNull) {
            return Boolean.compare(isNull, otherIsNull) * (sortKey.nullsFirst() ? -1 : 1);
        }
        int result = values == null || others == null
                ? groups.compareKeys(group, other.group(), sortKey.column())
                : values.compare(index, others, other.index());
        return sortKey.descending() ? -result : result;
    }

    private int compareKeys(int left, int right) {
        int result = 0;
        for (int column = 0; column < groups.keyCount() && result == 0; column++) {
            result = groups.compareKeys(left, right, column);
        }
        return result;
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
