package io.bitgrove.index.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.internal.value.RangeSet;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeLookupTest {
    private static final int SPAN = 100_000;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("bitgrove.seed", 1));

    /** The first batches are too small to pay for a hash table, so both ways are tested. */
    @ParameterizedTest
    @CsvSource({"1, 100", "100, 1", "2, 2", "8, 100", "100, 8", "500, 500"})
    void agreesWithABitSet(int longestRange, int longestGap) {
        // The numbers are unsigned: these start at 0, cross the sign bit, and end at the largest.
        for (long origin : new long[] {0, Long.MAX_VALUE - SPAN / 2, -SPAN}) {
            BitSet members = new BitSet();
            RangeSet.Builder ranges = new RangeSet.Builder();
            for (int first = random.nextInt(2); first < SPAN; ) {
                int end = Math.min(SPAN, first + 1 + random.nextInt(longestRange));
                members.set(first, end);
                ranges.add(origin + first, origin + end - 1);
                first = end + 1 + random.nextInt(longestGap);
            }
            RangeLookup lookup = new RangeLookup(ranges.build(), origin + SPAN - 1);
            for (int count : new int[] {1, 0, 9, 64, 4096, 4095, 4096, 4096, 65, 1, 0, 128, 4096}) {
                long[] numbers = random.longs(count, 0, SPAN)
                        .map(offset -> origin + offset)
                        .toArray();
                long[] found = random.longs(Math.ceilDiv(count, Long.SIZE)).toArray();
                lookup.test(numbers, count, found);
                BitSet expected = new BitSet();
                IntStream.range(0, count)
                        .filter(i -> members.get((int) (numbers[i] - origin)))
                        .forEach(expected::set);
                assertThat(BitSet.valueOf(found)).isEqualTo(expected);
            }
        }
    }
}
