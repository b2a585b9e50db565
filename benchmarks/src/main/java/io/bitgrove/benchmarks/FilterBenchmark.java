package io.bitgrove.benchmarks;

import io.bitgrove.benchmarks.filters.SetRaces;
import io.bitgrove.benchmarks.timing.Measurement;
import io.bitgrove.benchmarks.timing.Score;
import io.bitgrove.index.Index;
import io.bitgrove.store.IndexStore;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tests of keys against a large set: the filters, the hash probes, and whole IN queries beside DuckDB. */
@Command(
        name = "filters",
        description = "Times Bloom and cuckoo filters, hash probes, and IN with large sets.",
        showDefaultValues = true)
final class FilterBenchmark implements Measurement {
    private static final int THREADS = 2;

    enum Part {
        costs,
        filters,
        probes,
        queries
    }

    @Option(names = "--parts", split = ",", description = "Some of ${COMPLETION-CANDIDATES}.")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--sizes", split = ",", description = "The numbers of keys in the sets.")
    private List<Integer> sizes = List.of(1_000, 100_000, 4_000_000);

    @Option(names = "--hit-rates", split = ",", description = "The shares of the tested keys that are in the set.")
    private List<Double> hitRates = List.of(0.01, 0.5, 0.99);

    @Override
    public List<Score> measure() throws IOException, SQLException {
        SetRaces races = new SetRaces(sizes, hitRates);
        List<Score> scores = new ArrayList<>();
        for (Part part : parts) {
            switch (part) {
                case costs -> races.calibrate();
                case filters -> races.raceFilters();
                case probes -> races.raceProbes();
                case queries -> scores.add(raceQueries());
            }
        }
        return scores;
    }

    private static Score raceQueries() throws IOException, SQLException {
        Subject subject = Subject.of(Subject.generated("wide-keys"), Subject.Suite.of("wide-keys", Double.NaN, 1));
        try (Index index = IndexStore.open(subject.index(THREADS)).withThreads(THREADS);
                DuckTable onDisk = DuckTable.inFile(subject, THREADS);
                DuckTable inMemory = DuckTable.inMemory(subject, THREADS)) {
            System.out.printf("%nBitgrove ms  DuckDB file ms  memory ms  over the faster%n");
            List<Double> ratios = QueryBenchmark.compare(subject.queries(), index, onDisk, inMemory);
            return new Score("IN on wide keys", "DuckDB", ratios, Double.NaN, 1);
        }
    }
}
