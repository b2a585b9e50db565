package io.bitgrove.index.internal.probe;

/**
 * The cost model that decides whether a filter goes in front of a table. A filter's overhead for each key is its
 * look-up time, plus its false-positive rate times the work that it is there to save. It pays if that is less than the
 * work for the keys that are absent.
 *
 * <p>Times are in nanoseconds, rounded from {@code benchmarks/run filters --parts costs}; only their ratios matter. With those
 * times the cache-sectorized and cuckoo filters never have the least overhead, so they are not candidates here.
 */
final class FilterCosts {
    static final double NANOS_TO_ADD_TO_FILTER = 5;

    /** A structure of up to this many bytes stays in a core's own cache. */
    private static final long PRIVATE_CACHE_BYTES = 1 << 19;

    /** A larger one than this is mostly read from memory. */
    private static final long SHARED_CACHE_BYTES = 1 << 23;

    private FilterCosts() {}

    /**
     * What the filter saves for each tested key; negative if it costs more than it saves.
     *
     * @param size the number of keys in the set
     * @param hitRate the share of the tested keys that are in the set
     */
    static double nanosSaved(int size, double hitRate) {
        double work = bySize(LongTable.homeSlotsFor(size) * Long.BYTES, 5.5, 11.5, 37);
        double lookUp = bySize((long) size * RegisterBloomFilter.BITS_PER_KEY / Byte.SIZE, 3, 6, 9);
        double overhead = lookUp + RegisterBloomFilter.FALSE_POSITIVE_RATE * work;
        return (1 - hitRate) * work - overhead;
    }

    private static double bySize(long bytes, double inPrivateCache, double inSharedCache, double inMemory) {
        if (bytes <= PRIVATE_CACHE_BYTES) {
            return inPrivateCache;
        }
        return bytes <= SHARED_CACHE_BYTES ? inSharedCache : inMemory;
    }
}
