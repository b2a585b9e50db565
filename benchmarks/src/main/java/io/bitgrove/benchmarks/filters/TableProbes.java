package io.bitgrove.benchmarks.filters;

import static io.bitgrove.benchmarks.filters.KeyTest.BATCH;

import io.bitgrove.codecs.internal.kernel.KernelSelector;
import io.bitgrove.codecs.internal.kernel.ProbeKernels;
import io.bitgrove.index.internal.probe.LongTable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Ways to search the product's hash table. The divergent and refilling ones follow Lang and others, <i>Make the Most
 * out of Your SIMD Investments</i>. For one thread.
 */
final class TableProbes {
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final int LANES = LONGS.length();

    /** As many ints as there are longs. A gather takes its indexes from an array of ints. */
    private static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(LONGS.vectorBitSize() / 2));

    /** A search is its slot in the lower half of a long, and its key's position in the upper half. */
    private static final int POSITION_SHIFT = Integer.SIZE;

    private final LongTable table;
    private final long[] slots;
    private final long free;
    private final long[] searches = new long[BATCH];
    private final long[] hits = new long[BATCH + LANES];
    private final int[] indexes = new int[LANES];

    private TableProbes(LongTable table) {
        this.table = table;
        slots = table.slots();
        free = slots[slots.length - 1];
    }

    /** By name. The first two are the product's. */
    static Map<String, KeyTest> allOf(LongTable table) {
        TableProbes probes = new TableProbes(table);
        Map<String, KeyTest> all = new LinkedHashMap<>();
        for (boolean vector : new boolean[] {true, false}) {
            ProbeKernels kernels = KernelSelector.get(vector).probes();
            all.put(vector ? "home slots" : "home slots, scalar", (keys, found) -> {
                Arrays.fill(found, -1L);
                table.keepMembers(keys, BATCH, found, kernels);
            });
        }
        all.put("one by one", probes::oneByOne);
        all.put("divergent", probes::divergent);
        all.put("refill", probes::refilling);
        return all;
    }

    private void oneByOne(long[] keys, long[] found) {
        Arrays.fill(found, 0L);
        for (int position = 0; position < BATCH; position++) {
            findOne(keys, position, found);
        }
    }

    private void findOne(long[] keys, int position, long[] found) {
        long key = keys[position];
        found[position >>> 6] |= (table.search(key, table.homeSlot(key)) ? 1L : 0L) << position;
    }

    /** A key to each lane. Lanes that have their answer idle until the longest search ends. */
    private void divergent(long[] keys, long[] found) {
        startSearches(keys, found);
        for (int position = 0; position < BATCH; position += LANES) {
            LongVector wanted = LongVector.fromArray(LONGS, keys, position);
            LongVector search = LongVector.fromArray(LONGS, searches, position);
            long matches;
            boolean allIdle;
            do {
                ((IntVector) search.convertShape(VectorOperators.L2I, INTS, 0)).intoArray(indexes, 0);
                LongVector stored = LongVector.fromArray(LONGS, slots, 0, indexes, 0);
                VectorMask<Long> equal = stored.eq(wanted);
                VectorMask<Long> idle = equal.or(stored.eq(free));
                search = search.add(1).blend(search, idle);
                matches = equal.toLong();
                allIdle = idle.allTrue();
            } while (!allIdle);
            found[position >>> 6] |= matches << position;
        }
    }

    /** After each step, {@code expand} puts the next keys into the idle lanes, and {@code compress} lists the hits. */
    private void refilling(long[] keys, long[] found) {
        startSearches(keys, found);
        LongVector wanted = LongVector.fromArray(LONGS, keys, 0);
        LongVector search = LongVector.fromArray(LONGS, searches, 0);
        int next = LANES;
        int hitCount = 0;
        while (next + LANES <= BATCH) {
            ((IntVector) search.convertShape(VectorOperators.L2I, INTS, 0)).intoArray(indexes, 0);
            LongVector stored = LongVector.fromArray(LONGS, slots, 0, indexes, 0);
            VectorMask<Long> equal = stored.eq(wanted);
            VectorMask<Long> idle = equal.or(stored.eq(free));
            search.compress(equal).intoArray(hits, hitCount);
            hitCount += equal.trueCount();
            wanted = wanted.blend(LongVector.fromArray(LONGS, keys, next).expand(idle), idle);
            search = search.add(1)
                    .blend(LongVector.fromArray(LONGS, searches, next).expand(idle), idle);
            next += idle.trueCount();
        }
        search.intoArray(hits, hitCount);
        for (int i = 0; i < hitCount; i++) {
            int position = (int) (hits[i] >>> POSITION_SHIFT);
            found[position >>> 6] |= 1L << position;
        }
        // The keys that are still in a lane, and those too few to fill a vector.
        for (int lane = 0; lane < LANES; lane++) {
            findOne(keys, (int) (hits[hitCount + lane] >>> POSITION_SHIFT), found);
        }
        for (; next < BATCH; next++) {
            findOne(keys, next, found);
        }
    }

    private void startSearches(long[] keys, long[] found) {
        Arrays.fill(found, 0L);
        for (int position = 0; position < BATCH; position++) {
            searches[position] = ((long) position << POSITION_SHIFT) | table.homeSlot(keys[position]);
        }
    }
}
