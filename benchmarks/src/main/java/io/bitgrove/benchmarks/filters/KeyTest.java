package io.bitgrove.benchmarks.filters;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.probe.LongTable;

/** Tests keys against a set. A filter may also pass some keys that are absent. For one thread. */
interface KeyTest {
    /** The keys in a batch: as many as a query tests at once. */
    int BATCH = 4096;

    /** Overwrites {@code passing} with a bit for each of the {@link #BATCH} keys. */
    void test(long[] keys, long[] passing);

    /** The exact test that looks up in a table the keys that pass this filter. */
    default KeyTest before(LongTable table) {
        return (keys, passing) -> {
            test(keys, passing);
            table.keepMembers(keys, BATCH, passing, Kernels.current().probes());
        };
    }
}
