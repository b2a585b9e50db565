package io.bitgrove.index.internal.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable set of unsigned 64-bit numbers, as ascending ranges that include both ends and do not touch. */
public final class RangeSet {
    /** The largest unsigned number. */
    public static final long MAX = -1L;

    public static final RangeSet EMPTY = new RangeSet(new long[0]);
    public static final RangeSet ALL = of(0, MAX);

    private final long[] bounds;

    private RangeSet(long[] bounds) {
        this.bounds = bounds;
    }

    /** One range; empty if {@code last} is below {@code first}. */
    public static RangeSet of(long first, long last) {
        return Long.compareUnsigned(first, last) > 0 ? EMPTY : new RangeSet(new long[] {first, last});
    }

    public static RangeSet union(List<RangeSet> sets) {
        if (sets.size() <= 1) {
            return sets.isEmpty() ? EMPTY : sets.getFirst();
        }
        int half = sets.size() / 2;
        return union(sets.subList(0, half)).or(union(sets.subList(half, sets.size())));
    }

    public static RangeSet intersection(List<RangeSet> sets) {
        List<RangeSet> complements = new ArrayList<>(sets.size());
        for (RangeSet set : sets) {
            complements.add(set.not());
        }
        return union(complements).not();
    }

    /** The number of ranges. */
    public int size() {
        return bounds.length / 2;
    }

    public boolean isEmpty() {
        return bounds.length == 0;
    }

    public long first(int range) {
        return bounds[2 * range];
    }

    public long last(int range) {
        return bounds[2 * range + 1];
    }

    /** The first range that ends at or after the number, or {@link #size}. */
    public int rangeAtOrAfter(long number) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Long.compareUnsigned(last(middle), number) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public boolean contains(long number) {
        return intersects(number, number);
    }

    /** Whether any number from {@code first} to {@code last} is in the set. */
    public boolean intersects(long first, long last) {
        int range = rangeAtOrAfter(first);
        return range < size() && Long.compareUnsigned(first(range), last) <= 0;
    }

    /** Whether every number from {@code first} to {@code last} is in the set. */
    public boolean covers(long first, long last) {
        int range = rangeAtOrAfter(last);
        return range < size() && Long.compareUnsigned(first(range), first) <= 0;
    }

    /** The number of members, rounded to a double. */
    public double count() {
        double count = 0;
        for (int range = 0; range < size(); range++) {
            long span = last(range) - first(range);
            count += 1 + (span < 0 ? span + 0x1p64 : (double) span);
        }
        return count;
    }

    public RangeSet or(RangeSet other) {
        Builder union = new Builder();
        int mine = 0;
        int theirs = 0;
        while (mine < size() || theirs < other.size()) {
            if (theirs == other.size()
                    || (mine < size() && Long.compareUnsigned(first(mine), other.first(theirs)) <= 0)) {
                union.add(first(mine), last(mine));
                mine++;
            } else {
                union.add(other.first(theirs), other.last(theirs));
                theirs++;
            }
        }
        return union.build();
    }

    public RangeSet not() {
        Builder gaps = new Builder();
        long next = 0;
        for (int range = 0; range < size(); range++) {
            if (first(range) != 0) {
                gaps.add(next, first(range) - 1);
            }
            next = last(range) + 1;
        }
        if (isEmpty() || next != 0) {
            gaps.add(next, MAX);
        }
        return gaps.build();
    }

    /** The members from {@code first} to {@code last}. */
    public RangeSet within(long first, long last) {
        Builder clipped = new Builder();
        for (int range = rangeAtOrAfter(first);
                range < size() && Long.compareUnsigned(first(range), last) <= 0;
                range++) {
            clipped.add(max(first(range), first), min(last(range), last));
        }
        return clipped.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RangeSet set && Arrays.equals(bounds, set.bounds);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bounds);
    }

    /** The unsigned minimum. */
    public static long min(long left, long right) {
        return Long.compareUnsigned(left, right) <= 0 ? left : right;
    }

    /** The unsigned maximum. */
    public static long max(long left, long right) {
        return Long.compareUnsigned(left, right) >= 0 ? left : right;
    }

    /** Collects ranges in the order of their first numbers. They may touch or overlap; an empty one is ignored. */
    public static final class Builder {
        private long[] bounds = new long[4];
        private int length;

        public void add(long first, long last) {
            if (Long.compareUnsigned(first, last) > 0) {
                return;
            }
            if (length > 0 && (first == 0 || Long.compareUnsigned(first - 1, bounds[length - 1]) <= 0)) {
                bounds[length - 1] = max(bounds[length - 1], last);
                return;
            }
            if (length == bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * length);
            }
            bounds[length++] = first;
            bounds[length++] = last;
        }

        /** Adds the numbers from {@code start} up to but excluding {@code end}. */
        public void addBefore(int start, int end) {
            if (start < end) {
                add(start, end - 1);
            }
        }

        public RangeSet build() {
            return new RangeSet(Arrays.copyOf(bounds, length));
        }
    }
}
