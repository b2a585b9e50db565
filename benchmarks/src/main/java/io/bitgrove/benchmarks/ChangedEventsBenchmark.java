package io.bitgrove.benchmarks;

import io.bitgrove.benchmarks.timing.Timing;
import io.bitgrove.index.Index;
import io.bitgrove.index.Rows;
import io.bitgrove.index.Transaction;
import io.bitgrove.store.IndexStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** What changes cost the queries on ids and text, whose ordinals must follow them. */
@Command(
        name = "changed-events",
        description = "Times the events queries after a small append, and with 1% of the rows pending.")
final class ChangedEventsBenchmark implements Callable<Integer> {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final int APPENDS_PER_QUERY = 9;

    /** Copies of some rows, with ids and URLs that the table does not have yet. */
    private static final String NEW_ROWS =
            "SELECT event_id || 'n', at_time + INTERVAL 100 DAY, user_id // 2, kind, country, device, site, url || '?new', phrase, status, latency_ms, amount FROM t WHERE ";

    @Override
    public Integer call() throws IOException, SQLException {
        Subject subject = Subject.events();
        Path copy = subject.file("changed");
        Files.deleteIfExists(subject.file("backup"));
        IndexStore.backup(subject.index(THREADS), subject.file("backup"));
        IndexStore.restore(subject.file("backup"), copy, true);
        try (Index clean = IndexStore.open(subject.index(THREADS));
                Index changed = IndexStore.open(copy);
                DuckTable duck = DuckTable.inMemory(subject, THREADS)) {
            List<String> queries = subject.queries();
            Timing.warmUp(
                    () -> queries.forEach(sql -> Stream.of(clean, changed).forEach(index -> Answers.of(index, sql))),
                    5);
            List<double[]> appended = afterAppends(queries, clean, changed, duck);
            for (String sql : List.of(
                    "DELETE FROM t WHERE rowid % 200 = 2",
                    "UPDATE t SET url = url || '?changed', latency_ms = latency_ms * 2 WHERE rowid % 200 = 3")) {
                try (Transaction transaction = changed.begin()) {
                    transaction.execute(sql);
                    transaction.commit();
                }
                duck.execute(sql);
            }
            Answers.checkAndWarmUp(changed, queries, duck::answer);
            System.out.printf(
                    "%,d changes pending%nafter an append: ms  over unchanged  pending: ms  over unchanged%n",
                    changed.info().pendingChanges());
            List<Double> first = new ArrayList<>();
            List<Double> pending = new ArrayList<>();
            for (String sql : queries) {
                double[] cold = appended.get(first.size());
                double[] warm = Timing.medians(List.of(() -> Answers.of(changed, sql), () -> Answers.of(clean, sql)));
                first.add(cold[0] / cold[1]);
                pending.add(warm[0] / warm[1]);
                System.out.printf(
                        "%19.2f  %14.2f  %11.2f  %14.2f  %.70s%n",
                        cold[0], first.getLast(), warm[0], pending.getLast(), sql);
            }
            System.out.printf(
                    "%35.2f  %27.2f  geometric mean%n", Timing.geometricMean(first), Timing.geometricMean(pending));
        }
        return 0;
    }

    /** For each query, its median time straight after a commit of 100 new rows, and that on the unchanged index. */
    private static List<double[]> afterAppends(List<String> queries, Index clean, Index changed, DuckTable duck) {
        List<double[]> medians = new ArrayList<>();
        int first = 0;
        for (String sql : queries) {
            double[][] millis = new double[2][APPENDS_PER_QUERY];
            for (int i = 0; i < APPENDS_PER_QUERY; i++, first += 100) {
                String rows = "rowid >= " + first + " AND rowid < " + (first + 100);
                append(rows, changed);
                millis[0][i] = Timing.millisOf(() -> Answers.of(changed, sql));
                // So that both are timed after a write, which leaves the caches cold and the helper threads asleep.
                duck.execute("INSERT INTO t " + NEW_ROWS + rows);
                millis[1][i] = Timing.millisOf(() -> Answers.of(clean, sql));
            }
            medians.add(new double[] {Timing.median(millis[0]), Timing.median(millis[1])});
        }
        return medians;
    }

    private static void append(String condition, Index index) {
        try (Rows rows = index.query(NEW_ROWS + condition);
                Transaction transaction = index.begin()) {
            while (rows.next()) {
                transaction.insert(IntStream.range(0, rows.columns().size())
                        .mapToObj(rows::get)
                        .toArray());
            }
            transaction.commit();
        }
    }
}
