package io.bitgrove.benchmarks;

import io.bitgrove.benchmarks.timing.Measurement;
import io.bitgrove.benchmarks.timing.Score;
import io.bitgrove.benchmarks.timing.Timing;
import io.bitgrove.index.Index;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.store.IndexStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Counts under range filters, beside RoaringBitmap's RangeBitmap. That has no threads, so both get one. */
@Command(name = "ranges", description = "Times range filters beside RangeBitmap.", showDefaultValues = true)
final class RangeBenchmark implements Measurement {
    private static final int FILTERS = 9;
    private static final int MOST_TERMS = 3;

    @Mixin
    private Subjects subjects;

    @Option(names = "--seed", description = "Chooses the columns and bounds.")
    private long seed = 1;

    RangeBenchmark(Subjects subjects) {
        this.subjects = subjects;
    }

    @Override
    public List<Score> measure() throws IOException {
        List<Double> ratios = new ArrayList<>();
        for (Subject subject : subjects.all()) {
            try (Index index = IndexStore.open(subject.index(subjects.threads)).withThreads(1)) {
                Map<String, Condition> filters = Filters.ofCounts(randomCounts(index), index.schema());
                Filters.ofCounts(subject.queries(), index.schema()).forEach((sql, filter) -> {
                    List<Condition> terms = Filters.conjuncts(filter);
                    if (terms.stream()
                            .allMatch(term -> term instanceof Condition.KeyIn in
                                    && in.keys().size() == 1
                                    && in.keys().count() > 1)) {
                        filters.put(sql, filter);
                    }
                });
                RangeTable peer = new RangeTable(index, Filters.columnsOf(filters.values()));
                System.out.printf("%n%s%nBitgrove ms  RangeBitmap's best ms%n", subject.name());
                Timing.warmUp(() -> filters.keySet().forEach(sql -> Answers.of(index, sql)), 2);
                filters.forEach((sql, filter) -> ratios.add(Answers.race(index, sql, peer.waysToCount(filter))));
            }
        }
        return List.of(new Score("range filters", "RangeBitmap", ratios, 10, 0));
    }

    /** Ranges on one, two and three columns, whose bounds are random quantiles. */
    private List<String> randomCounts(Index index) {
        Random random = new Random(seed);
        List<String> columns = index.schema().columns().stream()
                .filter(column -> !TagSets.isText(column.type()))
                .map(column -> Names.quote(column.name()))
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> statements = new ArrayList<>();
        for (int i = 0; i < FILTERS; i++) {
            Collections.shuffle(columns, random);
            statements.add(columns.stream()
                    .limit(1 + i % MOST_TERMS)
                    .map(column -> randomRange(index, column, random))
                    .collect(Collectors.joining(" AND ", "SELECT count(*) WHERE ", "")));
        }
        return statements;
    }

    private static String randomRange(Index index, String column, Random random) {
        List<String> bounds = random.ints(2, 5, 95)
                .sorted()
                .mapToObj(percent -> Answers.of(index, "SELECT quantile_disc(" + column + ", " + percent / 100.0 + ")")
                        .getFirst())
                .map(value -> value instanceof Number ? value.toString() : "'" + value + "'")
                .toList();
        return column
                + switch (random.nextInt(3)) {
                    case 0 -> " >= " + bounds.getFirst();
                    case 1 -> " <= " + bounds.getLast();
                    default -> " BETWEEN " + bounds.getFirst() + " AND " + bounds.getLast();
                };
    }
}
