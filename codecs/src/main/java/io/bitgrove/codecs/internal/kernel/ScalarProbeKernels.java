package io.bitgrove.codecs.internal.kernel;

/** The probe kernels in plain Java. No branch depends on a key, since it would often be predicted wrongly. */
final class ScalarProbeKernels implements ProbeKernels {
    static final ScalarProbeKernels INSTANCE = new ScalarProbeKernels();

    private ScalarProbeKernels() {}

    @Override
    public long testBloomFilter(long[] words, long[] keys, int from, ProbeBuffer buffer) {
        long[] hashes = buffer.hashes;
        for (int i = 0; i < KEYS; i++) {
            hashes[i] = ProbeHash.of(keys[from + i]);
        }
        long passing = 0;
        for (int i = KEYS - 1; i >= 0; i--) {
            long hash = hashes[i];
            long word = words[ProbeHash.bucket(hash, words.length)];
            // Each of the four bits is shifted to the lowest place, which is quicker than making their mask.
            long all = (word >>> hash) & (word >>> (hash >>> 6)) & (word >>> (hash >>> 12)) & (word >>> (hash >>> 18));
            passing = (passing << 1) | (all & 1);
        }
        return passing;
    }

    @Override
    public long testHomeSlots(long[] slots, int homeSlots, long free, long[] keys, int from, ProbeBuffer buffer) {
        for (int i = 0; i < KEYS; i++) {
            buffer.buckets[i] = ProbeHash.bucket(ProbeHash.of(keys[from + i]), homeSlots);
        }
        buffer.load(slots);
        long found = 0;
        long vacant = 0;
        for (int i = 0; i < KEYS; i++) {
            found |= oneIfZero(buffer.loaded[i] ^ keys[from + i]) << i;
            vacant |= oneIfZero(buffer.loaded[i] ^ free) << i;
        }
        buffer.collided = ~(found | vacant);
        return found;
    }

    /** Only 0 has 64 leading zeros. */
    private static long oneIfZero(long word) {
        return (long) Long.numberOfLeadingZeros(word) >>> 6;
    }
}
