package io.bitgrove.index.internal.probe;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.ProbeKernels;
import io.bitgrove.codecs.internal.kernel.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of longs that tests them in batches, for any number of threads. It watches which share of the keys
 * it finds, and uses a filter for as long as {@link FilterCosts} says that one pays at that rate.
 */
public final class LongSet {
    /** About the time that the constructor takes for each key. */
    public static final double NANOS_TO_ADD = 20;

    /** A batch of this many keys moves the hit rate halfway to its own. */
    private static final int KEYS_TO_ADAPT = 1024;

    private final int size;
    private final LongTable table;
    private final Deferred<RegisterBloomFilter> filter;

    /** That of the recent batches. Threads may overwrite each other's updates, which changes no answer. */
    private volatile double hitRate = 1;

    /** There must be at least one key. */
    public LongSet(long[] keys) {
        size = keys.length;
        table = new LongTable(keys);
        filter = new Deferred<>(
                size * FilterCosts.NANOS_TO_ADD_TO_FILTER, () -> new RegisterBloomFilter(table.slots(), size));
    }

    /** Writes a bit for each key of a batch, which is 1 if the key is in the set. */
    public void test(long[] keys, int count, long[] found) {
        ProbeKernels kernels = Kernels.current().probes();
        int words = Math.ceilDiv(count, Long.SIZE);
        RegisterBloomFilter inFront = filterFor(count);
        if (inFront == null) {
            Arrays.fill(found, 0, words, 0L);
            Words.setRange(found, 0, count);
        } else {
            inFront.test(keys, count, found, kernels);
        }
        table.keepMembers(keys, count, found, kernels);

        int hits = 0;
        for (int word = 0; word < words; word++) {
            hits += Long.bitCount(found[word]);
        }
        double earlierHits = hitRate * KEYS_TO_ADAPT;
        hitRate = (earlierHits + hits) / (KEYS_TO_ADAPT + count);
    }

    /** The filter to use for the next {@code count} keys, or null for none. */
    @Nullable
    RegisterBloomFilter filterFor(int count) {
        double saved = FilterCosts.nanosSaved(size, hitRate);
        return saved > 0 ? filter.get(saved * count) : null;
    }
}
