package io.bitgrove.benchmarks;

import io.bitgrove.benchmarks.timing.Measurement;
import io.bitgrove.benchmarks.timing.Score;
import io.bitgrove.benchmarks.timing.Timing;
import io.bitgrove.index.Index;
import io.bitgrove.store.IndexStore;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What an expression costs beside the same question asked without one, on lineitem. */
@Command(
        name = "expressions",
        description = "Times expressions beside their plain equivalents.",
        showDefaultValues = true)
final class ExpressionBenchmark implements Measurement {
    private static final int SUMS = 90;

    /** The two must give the same answer, unless the second asks for just a part of it. */
    private record Pair(String name, String computed, String plain, boolean sameAnswer) {}

    @Mixin
    private Subjects subjects = new Subjects();

    @Override
    public List<Score> measure() throws IOException {
        List<Pair> pairs = pairs();
        try (Index index = IndexStore.open(Subject.lineitem(subjects.scale).index(subjects.threads))
                .withThreads(subjects.threads)) {
            for (Pair pair : pairs) {
                List<@Nullable Object> plain = Answers.of(index, pair.plain());
                List<@Nullable Object> computed = Answers.of(index, pair.computed());
                Answers.requireSame(
                        pair.computed(), pair.sameAnswer() ? computed : computed.subList(0, plain.size()), plain);
            }
            Timing.warmUp(
                    () -> pairs.forEach(pair -> {
                        Answers.of(index, pair.computed());
                        Answers.of(index, pair.plain());
                    }),
                    6);
            System.out.println("expression ms   plain ms   ratio");
            for (Pair pair : pairs) {
                double[] millis = Timing.medians(
                        List.of(() -> Answers.of(index, pair.computed()), () -> Answers.of(index, pair.plain())));
                System.out.printf(
                        "%13.3f  %9.3f  %6.2f  %s%n", millis[0], millis[1], millis[0] / millis[1], pair.name());
            }
        }
        return List.of();
    }

    private static List<Pair> pairs() {
        String count = "SELECT count(*) FROM t WHERE ";
        String years = joined(
                1992,
                1999,
                year -> "count(*) FILTER (WHERE l_shipdate BETWEEN '%1$d-01-01' AND '%1$d-12-31')".formatted(year));
        String bands = joined(
                0,
                11,
                band -> "sum(l_quantity) FILTER (WHERE l_extendedprice >= %d AND l_extendedprice < %d)"
                        .formatted(band * 10_000, (band + 1) * 10_000));
        return List.of(
                new Pair(
                        "filter on year()",
                        count + "year(l_shipdate) = 1995",
                        count + "l_shipdate BETWEEN '1995-01-01' AND '1995-12-31'",
                        true),
                new Pair(
                        "filter on date_trunc()",
                        count + "date_trunc('month', l_shipdate) = '1995-03-01' AND l_quantity < 24",
                        count + "l_shipdate BETWEEN '1995-03-01' AND '1995-03-31' AND l_quantity < 24",
                        true),
                new Pair(
                        "filter on floor(x / k)",
                        count + "floor(l_extendedprice / 5000) = 3",
                        count + "l_extendedprice >= 15000 AND l_extendedprice < 20000",
                        true),
                new Pair(
                        "filter on x + k, sorted column",
                        count + "l_orderkey + 7 < 3000000",
                        count + "l_orderkey < 2999993",
                        true),
                new Pair(
                        "groups by year()",
                        "SELECT count(*) FROM t GROUP BY year(l_shipdate)",
                        "SELECT " + years + " FROM t",
                        true),
                new Pair(
                        "groups by floor(x / k)",
                        "SELECT sum(l_quantity) FROM t GROUP BY floor(l_extendedprice / 10000)",
                        "SELECT " + bands + " FROM t",
                        true),
                new Pair(
                        SUMS + " sums of x + k, beside one",
                        "SELECT " + joined(1, SUMS + 1, k -> "sum(l_partkey + " + k + ")") + " FROM t",
                        "SELECT sum(l_partkey + 1) FROM t",
                        false));
    }

    private static String joined(int from, int to, IntFunction<String> item) {
        return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(", "));
    }
}
