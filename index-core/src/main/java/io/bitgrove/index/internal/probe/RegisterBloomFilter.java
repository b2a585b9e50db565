package io.bitgrove.index.internal.probe;

import io.bitgrove.codecs.internal.kernel.ProbeBuffer;
import io.bitgrove.codecs.internal.kernel.ProbeHash;
import io.bitgrove.codecs.internal.kernel.ProbeKernels;
import java.util.Arrays;

/** An immutable register-blocked Bloom filter: a key sets four bits of one 64-bit word, so a test is one load. */
public final class RegisterBloomFilter {
    static final int BITS_PER_KEY = 16;

    /** The share of absent keys that pass, by formula A.3 of the paper. */
    static final double FALSE_POSITIVE_RATE = 0.005;

    private final long[] words;

    /** A filter with room for {@code distinct} keys, at least one. The keys may repeat. */
    public RegisterBloomFilter(long[] keys, int distinct) {
        words = new long[Math.ceilDiv(distinct, Long.SIZE / BITS_PER_KEY)];
        for (long key : keys) {
            long hash = ProbeHash.of(key);
            words[ProbeHash.bucket(hash, words.length)] |= ProbeHash.bloomBits(hash);
        }
    }

    /** Writes a bit for each key of a batch, which is 0 only if the key is not among the filter's. */
    public void test(long[] keys, int count, long[] passing, ProbeKernels kernels) {
        ProbeBuffer buffer = new ProbeBuffer();
        int from = 0;
        for (; from + ProbeKernels.KEYS <= count; from += ProbeKernels.KEYS) {
            passing[from >>> 6] = kernels.testBloomFilter(words, keys, from, buffer);
        }
        if (from < count) {
            long[] padded = Arrays.copyOfRange(keys, from, from + ProbeKernels.KEYS);
            passing[from >>> 6] = kernels.testBloomFilter(words, padded, 0, buffer) & ((1L << (count - from)) - 1);
        }
    }
}
