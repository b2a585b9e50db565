package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Transaction;
import io.bitgrove.store.IndexStore;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sparse ids and many texts, whose dictionaries are read in place and have ordinals, through changes and merges. */
class IdsAndTextAgainstDuckDbTest {
    private static final Schema SCHEMA = Schema.builder()
            .bigint("n")
            .bigint("visitor")
            .varchar("url")
            .varchar("kind")
            .build();
    private static final int ROWS = 170_000;

    private static final List<String> QUERIES = List.of(
            "SELECT count(DISTINCT visitor), count(DISTINCT url) FROM t",
            "SELECT kind, count(DISTINCT visitor), count(DISTINCT url) FILTER (WHERE n % 3 = 0) FROM t GROUP BY kind ORDER BY kind",
            "SELECT url, count(*) AS c, count(DISTINCT visitor) FROM t GROUP BY url ORDER BY c DESC, url LIMIT 20",
            "SELECT url, max(n) FROM t WHERE n % 7 = 0 GROUP BY url ORDER BY url DESC NULLS FIRST",
            "SELECT visitor, kind, count(*) FROM t GROUP BY ALL ORDER BY visitor, kind LIMIT 50",
            "SELECT kind, sum(length(url)), count(CASE WHEN length(url) > 28 THEN length(url) + strlen(url) END) FROM t GROUP BY kind ORDER BY kind",
            "SELECT DISTINCT url, visitor FROM t WHERE n < 900 ORDER BY 1, 2",
            "SELECT count(*), min(url), max(visitor) FROM t WHERE url LIKE '%/7%9.html' OR url ILIKE '%NEW%'",
            "SELECT * FROM t WHERE visitor BETWEEN 0 AND 9000000000000000 ORDER BY url, n LIMIT 30",
            "SELECT count(*) FROM t WHERE visitor IN (SELECT visitor FROM t WHERE kind = 'k1' EXCEPT SELECT visitor FROM t WHERE kind = 'k2')",
            "SELECT count(*) FROM t WHERE url NOT IN (SELECT url FROM t WHERE kind = 'k1' AND url IS NOT NULL)",
            "SELECT count(*) FROM t WHERE url NOT IN (SELECT url FROM t WHERE kind = 'k1')");

    private static final List<String> CHANGES = List.of(
            "INSERT INTO t VALUES (-1, -5, 'a new one', 'k1'), (-2, 9223372036854775807, 'https://example.com/5/new', 'k9'), (-3, -5, NULL, NULL)",
            "UPDATE t SET url = url || 'new', visitor = visitor // 2 WHERE n % 101 = 0",
            "DELETE FROM t WHERE n % 89 = 0 OR url IN (SELECT url FROM t WHERE n = 4)",
            "UPDATE t SET url = 'https://example.com/0/' || n, visitor = NULL WHERE n > 160000");

    @Test
    void theAnswersAreDuckDbs(@TempDir Path folder) throws SQLException {
        Random random = new Random(Long.getLong("bitgrove.seed", 1));
        List<Object[]> rows =
                IntStream.range(0, ROWS).mapToObj(n -> row(n, random)).toList();
        try (DuckDb duck = new DuckDb();
                IndexWriter writer = IndexStore.create(
                        folder, SCHEMA, IndexOptions.defaults().withSegmentRows(84_000))) {
            duck.load(SCHEMA, rows);
            rows.forEach(writer::add);
            try (Index index = writer.commitAndOpen()) {
                compare(index, duck);
                assertThat(index.explain(QUERIES.get(9))).contains("ordinals");
                for (String change : CHANGES) {
                    try (Transaction transaction = index.begin()) {
                        assertThat(transaction.execute(change)).isEqualTo(duck.change(change));
                        transaction.commit();
                    }
                    compare(index, duck);
                }
                index.compact();
                compare(index, duck);
            }
        }
        assertThat(IndexStore.verify(folder)).isEmpty();
    }

    private static Object[] row(int n, Random random) {
        int page = (int) Math.pow(40_000, random.nextDouble());
        return new Object[] {
            (long) n,
            n % 50 == 7 ? null : new SplittableRandom(random.nextInt(400_000)).nextLong(),
            n % 40 == 3
                    ? null
                    : "https://example.com/" + page % 9 + "/" + page + (page % 5 == 0 ? "é€😀.html" : ".html"),
            "k" + random.nextInt(4)
        };
    }

    private static void compare(Index index, DuckDb duck) throws SQLException {
        for (String sql : QUERIES) {
            assertThat(DuckDb.ours(index, sql).equals(duck.query(sql))).as(sql).isTrue();
        }
    }
}
