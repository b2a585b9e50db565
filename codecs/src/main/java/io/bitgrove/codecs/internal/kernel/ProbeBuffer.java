package io.bitgrove.codecs.internal.kernel;

/** The working arrays of the {@link ProbeKernels}, with an entry for each key. For one thread. */
public final class ProbeBuffer {
    final long[] hashes = new long[ProbeKernels.KEYS];
    final long[] buckets = new long[ProbeKernels.KEYS];
    final long[] loaded = new long[ProbeKernels.KEYS];
    long collided;

    /** The home slot of a key from 0 to 63. */
    public int homeSlot(int key) {
        return (int) buckets[key];
    }

    /** A bit for each key whose home slot holds another key. */
    public long collided() {
        return collided;
    }

    /** Loads each key's bucket. The vector kernels use this loop too, since some processors have no gather, or a slow one. */
    void load(long[] table) {
        for (int i = 0; i < ProbeKernels.KEYS; i++) {
            loaded[i] = table[(int) buckets[i]];
        }
    }
}
