package io.bitgrove.benchmarks;

import io.bitgrove.index.Index;
import io.bitgrove.store.IndexStore;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The new JVM of {@link WarmUpBenchmark}. For each second it prints the median nanoseconds of one round of the queries. */
public final class WarmUpRun {
    private WarmUpRun() {}

    /** Takes the index, the number of threads, the number of seconds, and the queries. */
    public static void main(String[] arguments) {
        List<String> queries = List.of(arguments).subList(3, arguments.length);
        try (Index index = IndexStore.open(Path.of(arguments[0])).withThreads(Integer.parseInt(arguments[1]))) {
            List<List<@Nullable Object>> answers =
                    queries.stream().map(sql -> Answers.of(index, sql)).toList();
            for (int second = 0; second < Integer.parseInt(arguments[2]); second++) {
                LongStream.Builder rounds = LongStream.builder();
                long end = System.nanoTime() + 1_000_000_000;
                do {
                    rounds.add(timeRound(index, queries, answers));
                } while (System.nanoTime() - end < 0);
                long[] sorted = rounds.build().sorted().toArray();
                System.out.println(sorted[sorted.length / 2]);
            }
        }
    }

    private static long timeRound(Index index, List<String> queries, List<List<@Nullable Object>> answers) {
        long nanos = 0;
        for (int i = 0; i < queries.size(); i++) {
            long start = System.nanoTime();
            List<@Nullable Object> answer = Answers.of(index, queries.get(i));
            nanos += System.nanoTime() - start;
            Answers.requireSame(queries.get(i), answer, answers.get(i));
        }
        return nanos;
    }
}
