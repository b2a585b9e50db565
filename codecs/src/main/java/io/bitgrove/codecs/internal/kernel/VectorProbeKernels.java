package io.bitgrove.codecs.internal.kernel;

import static io.bitgrove.codecs.internal.kernel.Vectors.LANES;
import static io.bitgrove.codecs.internal.kernel.Vectors.LONGS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;

/** The probe kernels in the Vector API, with a key to each lane. */
final class VectorProbeKernels implements ProbeKernels {
    @Override
    public long testBloomFilter(long[] words, long[] keys, int from, ProbeBuffer buffer) {
        hash(keys, from, words.length, buffer);
        buffer.load(words);
        LongVector one = LongVector.broadcast(LONGS, 1);
        long passing = 0;
        for (int i = 0; i < KEYS; i += LANES) {
            LongVector hash = LongVector.fromArray(LONGS, buffer.hashes, i);
            LongVector bits = one.lanewise(LSHL, hash)
                    .or(one.lanewise(LSHL, hash.lanewise(LSHR, 6)))
                    .or(one.lanewise(LSHL, hash.lanewise(LSHR, 12)))
                    .or(one.lanewise(LSHL, hash.lanewise(LSHR, 18)));
            LongVector word = LongVector.fromArray(LONGS, buffer.loaded, i);
            passing |= word.and(bits).eq(bits).toLong() << i;
        }
        return passing;
    }

    @Override
    public long testHomeSlots(long[] slots, int homeSlots, long free, long[] keys, int from, ProbeBuffer buffer) {
        hash(keys, from, homeSlots, buffer);
        buffer.load(slots);
        long found = 0;
        long vacant = 0;
        for (int i = 0; i < KEYS; i += LANES) {
            LongVector stored = LongVector.fromArray(LONGS, buffer.loaded, i);
            found |= stored.eq(LongVector.fromArray(LONGS, keys, from + i)).toLong() << i;
            vacant |= stored.eq(free).toLong() << i;
        }
        buffer.collided = ~(found | vacant);
        return found;
    }

    /** {@link ProbeHash#of} and {@link ProbeHash#bucket}. */
    private static void hash(long[] keys, int from, int buckets, ProbeBuffer buffer) {
        for (int i = 0; i < KEYS; i += LANES) {
            LongVector hash = LongVector.fromArray(LONGS, keys, from + i);
            hash = hash.lanewise(XOR, hash.lanewise(LSHR, 32)).mul(ProbeHash.MULTIPLIER);
            hash = hash.lanewise(XOR, hash.lanewise(LSHR, 32)).mul(ProbeHash.MULTIPLIER);
            LongVector upperHalf = hash.lanewise(LSHR, 32);
            hash.lanewise(XOR, upperHalf).intoArray(buffer.hashes, i);
            upperHalf.mul(Integer.toUnsignedLong(buckets)).lanewise(LSHR, 32).intoArray(buffer.buckets, i);
        }
    }
}
