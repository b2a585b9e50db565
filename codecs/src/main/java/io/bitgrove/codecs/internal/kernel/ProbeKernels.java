package io.bitgrove.codecs.internal.kernel;

/**
 * Hashed look-ups of 64 keys at a time, those from {@code keys[from]} on. A result has a bit for each key.
 *
 * <p>Each kernel hashes all the keys before it loads their words. The loads thus follow each other closely, and their
 * cache misses overlap.
 */
public interface ProbeKernels {
    int KEYS = Long.SIZE;

    /** The keys whose word in a register-blocked Bloom filter has all their {@link ProbeHash#bloomBits}. */
    long testBloomFilter(long[] words, long[] keys, int from, ProbeBuffer buffer);

    /**
     * The keys that are in their home slot of a hash table, which is one of the first {@code homeSlots}. The buffer
     * then has each key's home slot, and the keys that collided there.
     *
     * @param free the content of a slot that is not taken
     */
    long testHomeSlots(long[] slots, int homeSlots, long free, long[] keys, int from, ProbeBuffer buffer);
}
