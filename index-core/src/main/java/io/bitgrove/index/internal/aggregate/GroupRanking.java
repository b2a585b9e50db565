package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.sort.SortKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Filters some groups by a query's HAVING, and ranks them by its ORDER BY and then by their keys. */
final class GroupRanking {
    /** Up to this many groups are ranked here, where each is an object. */
    static final int MAX_WANTED = 1 << 15;

    /** A group, with its place in the vectors of its sort keys. A key of the grouping has no vector. */
    private record Entry(int group, @Nullable Vector[] values, int index) {}

    /** The number of groups that are filtered and ranked together. */
    static final int STRIDE = 1024;

    private final FinishedGroups groups;
    private final BoundQuery.OfGroups query;
    private final List<SortKey> order;

    GroupRanking(FinishedGroups groups, BoundQuery.OfGroups query) {
        this.groups = groups;
        this.query = query;
        order = query.order().keys();
    }

    /** Whether {@link #first} can give all the groups that the query wants. */
    boolean suffices() {
        return Math.min(groups.count(), query.order().end()) <= MAX_WANTED || isInOrder();
    }

    private boolean isInOrder() {
        for (int key = 0; key < order.size(); key++) {
            if (key >= groups.keyCount() || !order.get(key).equals(new SortKey(key, false, false))) {
                return false;
            }
        }
        return groups.areInKeyOrder();
    }

    /** The first {@code wanted} groups that pass HAVING, in order. */
    int[] first(int wanted) {
        if (isInOrder()) {
            IntStream.Builder found = IntStream.builder();
            for (int from = 0, count = 0; from < groups.count() && count < wanted; from += STRIDE) {
                for (int group : passing(from, Math.min(groups.count(), from + STRIDE))) {
                    found.add(group);
                    count++;
                }
            }
            return found.build().limit(wanted).toArray();
        }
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
                    worst = kept.get(wanted);
                    kept.subList(wanted, kept.size()).clear();
                }
            }
        }
        kept.sort(this::compare);
        int[] numbers = new int[Math.min(wanted, kept.size())];
        Arrays.setAll(numbers, i -> kept.get(i).group());
        return numbers;
    }

    /** Those of the groups numbered from {@code from} up to {@code to} that pass HAVING. */
    int[] passing(int from, int to) {
        int[] numbers = new int[to - from];
        int count = groups.listGroups(from, to, numbers);
        if (query.having() != null) {
            Vector truths = groups.compute(List.of(query.having()), Arrays.copyOf(numbers, count))[0];
            count = 0;
            for (int i = 0; i < truths.size(); i++) {
                numbers[count] = numbers[i];
                count += truths.isTrue(i) ? 1 : 0;
            }
        }
        return Arrays.copyOf(numbers, count);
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
        return column < groups.keyCount() ? null : groups.compute(List.of(query.sortExpression(column)), numbers)[0];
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
}
