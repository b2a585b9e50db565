package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.memory.MemoryIndex;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Groups, distinct values and sorts that outgrow the cache or the memory budget, on both layouts and with pending changes. */
class ManyGroupsAgainstDuckDbTest {
    private static final Schema SCHEMA = Schema.builder()
            .bigint("n")
            .bigint("visitor")
            .varchar("url")
            .varchar("kind")
            .column("level", ColumnType.DOUBLE)
            .bigint("big")
            .column("tags", ColumnType.TAGS)
            .build();
    private static final int ROWS = 200_000;

    /** Nothing fits the first; arrays but not values fit the second; all fits the last. */
    private static final long[] BUDGETS = {1, 3 << 20, 1 << 30};

    private static final List<String> QUERIES = List.of(
            "SELECT n, url, count(*) AS c, max(level) FROM t GROUP BY n, url ORDER BY c DESC, max(level), n LIMIT 20",
            "SELECT visitor, url, sum(big) AS s, min(kind) FROM t GROUP BY ALL ORDER BY s DESC, visitor, url LIMIT 30 OFFSET 40000",
            "SELECT visitor, median(level) + 1, count(DISTINCT url), sum(DISTINCT n % 5) FROM t GROUP BY visitor HAVING count(*) > 2 ORDER BY visitor DESC NULLS FIRST",
            "SELECT DISTINCT count(*), max(kind) FROM t GROUP BY visitor, lower(url) ORDER BY 1 DESC, 2 LIMIT 9 OFFSET 1",
            "SELECT kind, count(DISTINCT level), count(DISTINCT visitor), count(DISTINCT url || n % 3), quantile_disc(url, 0.3), quantile_disc(level, 0.9), sum(DISTINCT big) FROM t GROUP BY kind ORDER BY kind",
            "SELECT count(DISTINCT level), count(DISTINCT url), median(n), quantile_disc(DISTINCT level, 0.2) FROM t",
            "SELECT n % 700 AS bucket, count(DISTINCT visitor), quantile_disc(big, 0.5) FROM t GROUP BY bucket ORDER BY bucket",
            "SELECT n, url FROM t ORDER BY url DESC, n LIMIT 40 OFFSET 150000",
            "SELECT n FROM t WHERE n % 3 > 0 ORDER BY kind, level DESC NULLS FIRST, n LIMIT 3000 OFFSET 30000",
            "SELECT n FROM t ORDER BY level, n LIMIT 700 OFFSET 90000",
            "SELECT n FROM t ORDER BY visitor NULLS FIRST, n % 11, n LIMIT 500 OFFSET 3800",
            "SELECT n FROM t ORDER BY level * 2 DESC, n LIMIT 2500",
            "SELECT n, visitor FROM t WHERE n % 2 = 0 ORDER BY url NULLS FIRST, visitor DESC, n");

    /** Ours, and then DuckDB's. */
    private static final Map<String, String> SPELT_APART = Map.of(
            "SELECT tags, count(*) AS c, max(n) FROM t WHERE kind <> 'k1' GROUP BY tags ORDER BY c DESC, tags LIMIT 300",
            "SELECT tag, count(*) AS c, max(n) FROM (SELECT unnest(tags) AS tag, n FROM t WHERE kind <> 'k1') GROUP BY tag ORDER BY c DESC, tag LIMIT 300",
            "SELECT tags, count(*) FROM t GROUP BY tags ORDER BY tags",
            "SELECT tag, count(*) FROM (SELECT unnest(tags) AS tag FROM t) GROUP BY tag ORDER BY tag",
            "SELECT kind, count(DISTINCT tags) FROM t GROUP BY kind ORDER BY kind",
            "SELECT kind, count(DISTINCT tag) FROM (SELECT unnest(tags) AS tag, kind FROM t) GROUP BY kind ORDER BY kind",
            "SELECT n FROM t ORDER BY kind DESC LIMIT 20 OFFSET 77777",
            "SELECT n FROM t ORDER BY kind DESC, rowid LIMIT 20 OFFSET 77777");

    @ParameterizedTest
    @EnumSource(names = {"SLICED", "PACKED"})
    void theAnswersAreDuckDbsWithAnyBudget(ColumnLayout layout) throws SQLException {
        Random random = new Random(Long.getLong("bitgrove.seed", 1));
        List<Object[]> rows =
                IntStream.range(0, ROWS).mapToObj(n -> row(n, random)).toList();
        try (DuckDb duck = new DuckDb();
                IndexWriter writer = MemoryIndex.create(
                        SCHEMA, IndexOptions.defaults().withSegmentRows(90_000).withLayout(layout))) {
            duck.load(SCHEMA, rows);
            rows.forEach(writer::add);
            try (Index index = writer.commitAndOpen()) {
                if (layout == ColumnLayout.PACKED) {
                    String change = "UPDATE t SET url = url || 'new', level = -level WHERE n % 301 = 0";
                    try (Transaction transaction = index.begin()) {
                        assertThat(transaction.execute(change)).isEqualTo(duck.change(change));
                        transaction.commit();
                    }
                }
                Map<String, String> all = new TreeMap<>(SPELT_APART);
                QUERIES.forEach(sql -> all.put(sql, sql));
                for (Map.Entry<String, String> query : all.entrySet()) {
                    List<List<Object>> expected = duck.query(query.getValue());
                    assertThat(expected).isNotEmpty();
                    for (long budget : BUDGETS) {
                        assertThat(DuckDb.ours(index.withMemory(budget), query.getKey())
                                        .equals(expected))
                                .as(query.getKey() + " in " + budget + " bytes")
                                .isTrue();
                    }
                }
            }
        }
    }

    private static Object[] row(int n, Random random) {
        int page = (int) Math.pow(60_000, random.nextDouble());
        return new Object[] {
            (long) n,
            n % 50 == 7 ? null : new SplittableRandom(random.nextInt(150_000)).nextLong(),
            n % 40 == 3 ? null : "https://example.com/" + page % 9 + "/" + page + ".html",
            "k" + random.nextInt(4),
            // Quarters keep an interpolated median exact.
            n % 30 == 1 ? null : n % 9 == 0 ? 0.0 : random.nextInt(-1 << 20, 1 << 20) / 4.0,
            random.nextLong(),
            n % 25 == 2
                    ? null
                    : random.doubles(random.nextInt(4))
                            .mapToObj(share -> "t" + (int) Math.pow(30_000, share))
                            .distinct()
                            .sorted()
                            .toList()
        };
    }
}
