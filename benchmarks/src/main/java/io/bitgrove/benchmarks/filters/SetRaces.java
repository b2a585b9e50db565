package io.bitgrove.benchmarks.filters;

import io.bitgrove.benchmarks.timing.Timing;
import io.bitgrove.index.internal.probe.LongSet;
import io.bitgrove.index.internal.probe.LongTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Times filters and hash probes on one thread, by the size of the set and the share of keys that are in it. */
public final class SetRaces {
    private static final int BATCHES = 256;
    private static final double NANOS_PER_MILLI = 1e6;
    private static final double WARM_UP_SECONDS = 0.3;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Integer> sizes;
    private final List<Double> hitRates;

    public SetRaces(List<Integer> sizes, List<Double> hitRates) {
        this.sizes = sizes;
        this.hitRates = hitRates;
    }

    /** The cost model's inputs: each filter's time and false-positive rate, and the table's time for an absent key. */
    public void calibrate() {
        System.out.printf(
                "%nAbsent keys, each structure alone%n      set  structure         ns a key  false positives%n");
        for (int size : sizes) {
            long[] members = Lookups.members(size, random);
            Lookups absent = new Lookups(members, BATCHES, 0, random);
            Map<String, KeyTest> filters = KeyFilters.allOf(members);
            List<Runnable> rivals = new ArrayList<>();
            KeyTest table = KeyFilters.NONE.before(new LongTable(members));
            rivals.add(() -> absent.check("table", table));
            filters.values().forEach(filter -> rivals.add(() -> absent.sharePassing(filter)));
            double[] nanos = nanosPerKey(rivals);
            System.out.printf("%,9d  %-16s  %8.2f%n", size, "table", nanos[0]);
            int rival = 1;
            for (Map.Entry<String, KeyTest> filter : filters.entrySet()) {
                double rate = absent.sharePassing(filter.getValue());
                System.out.printf("%,9d  %-16s  %8.2f  %14.3f%%%n", size, filter.getKey(), nanos[rival++], 100 * rate);
            }
        }
    }

    /** The table behind each filter, behind none, and behind what the product picks. */
    public void raceFilters() {
        race("The table behind each filter", members -> {
            LongTable table = new LongTable(members);
            Map<String, KeyTest> probes = new LinkedHashMap<>();
            probes.put("none", KeyFilters.NONE.before(table));
            KeyFilters.allOf(members).forEach((name, filter) -> probes.put(name, filter.before(table)));
            LongSet set = new LongSet(members);
            probes.put("picked", (keys, found) -> set.test(keys, KeyTest.BATCH, found));
            return probes;
        });
    }

    /** The ways to search the table, with no filter. */
    public void raceProbes() {
        race("Ways to search the table", members -> TableProbes.allOf(new LongTable(members)));
    }

    private void race(String title, Function<long[], Map<String, KeyTest>> probesOfSet) {
        System.out.printf("%n%s, in ns a key%n      set  hits", title);
        probesOfSet.apply(new long[1]).keySet().forEach(name -> System.out.printf("  %18s", name));
        System.out.println();
        for (int size : sizes) {
            long[] members = Lookups.members(size, random);
            Map<String, KeyTest> probes = probesOfSet.apply(members);
            for (double hitRate : hitRates) {
                Lookups lookups = new Lookups(members, BATCHES, hitRate, random);
                List<Runnable> rivals = new ArrayList<>();
                probes.forEach((name, probe) -> rivals.add(() -> lookups.check(name, probe)));
                System.out.printf("%,9d  %3.0f%%", size, 100 * hitRate);
                Arrays.stream(nanosPerKey(rivals)).forEach(nanos -> System.out.printf("  %18.2f", nanos));
                System.out.println();
            }
        }
    }

    private static double[] nanosPerKey(List<Runnable> rivals) {
        Timing.warmUp(() -> rivals.forEach(Runnable::run), WARM_UP_SECONDS);
        return Arrays.stream(Timing.medians(rivals))
                .map(millis -> millis * NANOS_PER_MILLI / BATCHES / KeyTest.BATCH)
                .toArray();
    }
}
