package io.bitgrove.index.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bitgrove.codecs.internal.kernel.Kernels;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterBloomFilterTest {
    private static final int MEMBERS = 50_001;
    private static final int OTHERS = 400_003;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("bitgrove.seed", 1));

    /** The keys are evenly spaced, which a weak hash would not spread. */
    @ParameterizedTest
    @ValueSource(longs = {1, 1000, 1L << 32, (1L << 32) + 1, 1L << 44, 0x9E3779B97F4A7C15L})
    void everyMemberPassesAndOthersAtTheRateOfTheFormula(long stride) {
        long start = random.nextLong();
        long[] members =
                LongStream.range(0, MEMBERS).map(i -> start + i * stride).toArray();
        long[] others = LongStream.range(MEMBERS, MEMBERS + OTHERS)
                .map(i -> start + i * stride)
                .toArray();
        RegisterBloomFilter filter = new RegisterBloomFilter(members, MEMBERS);
        assertThat(passing(filter, members)).isEqualTo(MEMBERS);
        assertThat((double) passing(filter, others) / OTHERS).isCloseTo(formula(), withinPercentage(20));
    }

    @Test
    void theCostModelHasTheRateOfTheFormula() {
        assertThat(RegisterBloomFilter.FALSE_POSITIVE_RATE).isCloseTo(formula(), withinPercentage(5));
    }

    private static int passing(RegisterBloomFilter filter, long[] keys) {
        long[] bits = new long[Math.ceilDiv(keys.length, Long.SIZE)];
        filter.test(keys, keys.length, bits, Kernels.current().probes());
        return BitSet.valueOf(bits).cardinality();
    }

    /** Formula A.3 of the paper: each word is a classic Bloom filter whose number of keys has a Poisson distribution. */
    private static double formula() {
        double keysPerWord = (double) Long.SIZE / RegisterBloomFilter.BITS_PER_KEY;
        double probability = Math.exp(-keysPerWord);
        double rate = 0;
        for (int keys = 1; keys < 100; keys++) {
            probability *= keysPerWord / keys;
            rate += probability * Math.pow(1 - Math.pow(1 - 1.0 / Long.SIZE, 4 * keys), 4);
        }
        return rate;
    }
}
