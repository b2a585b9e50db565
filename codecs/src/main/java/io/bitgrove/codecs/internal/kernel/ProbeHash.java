package io.bitgrove.codecs.internal.kernel;

/** The hash that the {@link ProbeKernels} use, for those who build their tables. Nothing stored depends on it. */
public final class ProbeHash {
    static final long MULTIPLIER = 0xD6E8FEB86659FD93L;

    private ProbeHash() {}

    /** Every bit of the key affects every bit of its hash. */
    public static long of(long key) {
        long hash = (key ^ (key >>> 32)) * MULTIPLIER;
        hash = (hash ^ (hash >>> 32)) * MULTIPLIER;
        return hash ^ (hash >>> 32);
    }

    /** Picks a bucket without a division. The upper half is a fraction: 0x80000000 is 1/2, and picks bucket 5 of 10. */
    public static int bucket(long hash, int buckets) {
        return (int) (((hash >>> 32) * buckets) >>> 32);
    }

    /** Four bits of a word, picked by the hash's lowest 24 bits. A shift uses only six bits of its distance. */
    public static long bloomBits(long hash) {
        return (1L << hash) | (1L << (hash >>> 6)) | (1L << (hash >>> 12)) | (1L << (hash >>> 18));
    }
}
