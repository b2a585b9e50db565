package io.bitgrove.index.internal.probe;

import io.bitgrove.index.internal.value.RangeSet;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Tests batches of numbers against a set of many ranges, for any number of threads. It starts with a binary search for
 * each number. Once that has taken long enough, the members of the short ranges go into a {@link LongSet}, and only the
 * long ranges are still searched. If the gaps are what is short, as for {@code NOT IN}, those are used instead.
 */
public final class RangeLookup {
    /** A range is short if it has at most this many members. */
    private static final int SHORT_RANGE = 4;

    /** The time of one halving in a binary search, which is mostly a wrongly predicted branch. */
    private static final double NANOS_PER_HALVING = 8;

    /** The set is the union of the two parts or, if {@code inverted}, all numbers outside it. */
    private record Split(@Nullable LongSet shortRanges, RangeSet longRanges, boolean inverted) {}

    private final RangeSet ranges;
    private final Deferred<Split> split;

    /** No number in the ranges, and none that is tested, may be above {@code max}, which is unsigned. */
    public RangeLookup(RangeSet ranges, long max) {
        this.ranges = ranges;
        split = new Deferred<>(ranges.size() * LongSet.NANOS_TO_ADD, () -> split(ranges, max));
    }

    /** Writes a bit for each number of a batch, which is 1 if the number is in a range. */
    public void test(long[] numbers, int count, long[] found) {
        int words = Math.ceilDiv(count, Long.SIZE);
        int halvings = Integer.SIZE - Integer.numberOfLeadingZeros(ranges.size());
        Split parts = split.get(NANOS_PER_HALVING * halvings * count);
        LongSet hashed = parts == null ? null : parts.shortRanges();
        if (hashed == null) {
            Arrays.fill(found, 0, words, 0L);
        } else {
            hashed.test(numbers, count, found);
        }
        RangeSet searched = parts == null ? ranges : parts.longRanges();
        for (int i = 0; i < count && !searched.isEmpty(); i++) {
            found[i >>> 6] |= (searched.contains(numbers[i]) ? 1L : 0L) << i;
        }
        if (parts != null && parts.inverted()) {
            for (int word = 0; word < words; word++) {
                found[word] ^= -1L >>> Math.max(0, (word + 1) * Long.SIZE - count);
            }
        }
    }

    private static Split split(RangeSet ranges, long max) {
        int shortGaps = 0;
        int shortRanges = 0;
        for (int range = 0; range < ranges.size(); range++) {
            shortRanges += isShort(ranges.first(range), ranges.last(range)) ? 1 : 0;
            shortGaps += range > 0 && isShort(ranges.last(range - 1) + 1, ranges.first(range) - 1) ? 1 : 0;
        }
        boolean inverted = shortGaps > shortRanges;
        RangeSet chosen = inverted ? ranges.not().within(0, max) : ranges;
        LongStream.Builder members = LongStream.builder();
        RangeSet.Builder longRanges = new RangeSet.Builder();
        for (int range = 0; range < chosen.size(); range++) {
            long first = chosen.first(range);
            long last = chosen.last(range);
            if (isShort(first, last)) {
                for (long i = 0; i <= last - first; i++) {
                    members.add(first + i);
                }
            } else {
                longRanges.add(first, last);
            }
        }
        long[] keys = members.build().toArray();
        return new Split(keys.length == 0 ? null : new LongSet(keys), longRanges.build(), inverted);
    }

    private static boolean isShort(long first, long last) {
        return Long.compareUnsigned(last - first, SHORT_RANGE) < 0;
    }
}
