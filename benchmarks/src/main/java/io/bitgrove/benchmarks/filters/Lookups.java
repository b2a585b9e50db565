package io.bitgrove.benchmarks.filters;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Batches of random keys to test against a set, with the right answers. */
final class Lookups {
    private static final int BATCH_WORDS = KeyTest.BATCH / Long.SIZE;

    private final long[][] keys;
    private final long[][] answers;

    /** Each key is one of the {@link #members} with the probability {@code hitRate}. */
    Lookups(long[] members, int batches, double hitRate, SplittableRandom random) {
        keys = new long[batches][KeyTest.BATCH];
        answers = new long[batches][BATCH_WORDS];
        for (int batch = 0; batch < batches; batch++) {
            for (int i = 0; i < KeyTest.BATCH; i++) {
                if (random.nextDouble() < hitRate) {
                    keys[batch][i] = members[random.nextInt(members.length)];
                    answers[batch][i >>> 6] |= 1L << i;
                } else {
                    keys[batch][i] = random.nextLong() | 1;
                }
            }
        }
    }

    /** A set of random even numbers, so that any odd number is known to be absent. */
    static long[] members(int size, SplittableRandom random) {
        return random.longs(size).map(key -> key & ~1L).toArray();
    }

    /** The share of the keys that pass. */
    double sharePassing(KeyTest filter) {
        long[] passing = new long[BATCH_WORDS];
        long count = 0;
        for (long[] batch : keys) {
            filter.test(batch, passing);
            for (long word : passing) {
                count += Long.bitCount(word);
            }
        }
        return (double) count / keys.length / KeyTest.BATCH;
    }

    /** Tests all the keys, and throws unless every answer is right. */
    void check(String name, KeyTest exact) {
        long[] found = new long[BATCH_WORDS];
        for (int batch = 0; batch < keys.length; batch++) {
            exact.test(keys[batch], found);
            if (!Arrays.equals(found, answers[batch])) {
                throw new IllegalStateException("'" + name + "' gave a wrong answer");
            }
        }
    }
}
