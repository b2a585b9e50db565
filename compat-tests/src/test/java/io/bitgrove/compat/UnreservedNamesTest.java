package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.QueryException;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.memory.MemoryIndex;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Words that have a meaning in expressions, but that released versions accepted as names without quotes. */
class UnreservedNamesTest {
    /** Each has # where the name stands. */
    private static final List<String> QUERIES = """
            SELECT # FROM t
            SELECT #
            SELECT #, x FROM t
            SELECT x, # FROM t
            SELECT # AS y FROM t
            SELECT # y FROM t
            SELECT # "y" FROM t
            SELECT (#) FROM t
            SELECT t.# FROM t
            SELECT # WHERE x > 1
            SELECT # LIMIT 1
            SELECT x AS # FROM t ORDER BY # DESC
            SELECT x # FROM t
            SELECT count(*) # FROM t
            SELECT count(*) #, max(x) FROM t
            SELECT x FROM #
            SELECT DISTINCT # FROM t
            SELECT x FROM t WHERE # = 2
            SELECT x FROM t WHERE 2 < #
            SELECT x FROM t WHERE 2 <= # AND x > 0
            SELECT x FROM t WHERE NOT # > 1 OR (# IS NULL)
            SELECT x FROM t WHERE # IN (1, 2)
            SELECT x FROM t WHERE # NOT IN (1, 2)
            SELECT x FROM t WHERE # BETWEEN 2 AND 3
            SELECT count(#), count(DISTINCT #), min(#), quantile_disc(#, 0.5) FROM t
            SELECT sum(# + 1), sum(# - 1), sum(# * 2), sum(2 * #), sum(-#), avg(# - x) FROM t
            SELECT #, count(*) FROM t GROUP BY #
            SELECT count(*) FROM t GROUP BY #
            SELECT #, x FROM t GROUP BY #, x
            SELECT #, x FROM t GROUP BY x, # HAVING # > 1
            SELECT x FROM t ORDER BY #
            SELECT x FROM t ORDER BY # DESC NULLS FIRST, x
            SELECT x FROM t ORDER BY # NULLS FIRST
            SELECT x FROM t ORDER BY x, # LIMIT 2
            """.lines().toList();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "filter",
                "interval",
                "end",
                "year",
                "day",
                "at",
                "when",
                "then",
                "else",
                "cast",
                "all",
                "extract",
                "date",
                "timestamp",
                "for",
                "both",
                "leading",
                "trim",
                "now",
                "current_date",
                "exists",
                "over"
            })
    void aNameMeansTheSameWithoutQuotes(String name) {
        try (Index index = tableWith(name)) {
            List<String> differences = new ArrayList<>();
            for (String template : QUERIES) {
                String sql = template.replace("#", name);
                try {
                    if (!Answer.of(index, sql).equals(Answer.of(index, template.replace("#", Sql.name(name))))) {
                        differences.add(sql);
                    }
                } catch (QueryException refusal) {
                    differences.add(refusal.getMessage());
                }
            }
            assertThat(differences).isEmpty();

            try (Transaction transaction = index.begin()) {
                assertThat(transaction.execute("INSERT INTO t (#) VALUES (7)".replace("#", name)))
                        .isOne();
                assertThat(transaction.execute("UPDATE t SET # = 8 WHERE # = 7".replace("#", name)))
                        .isOne();
                assertThat(transaction.execute("DELETE FROM t WHERE # = 8".replace("#", name)))
                        .isOne();
            }
        }
    }

    private static Index tableWith(String name) {
        try (IndexWriter writer =
                MemoryIndex.create(Schema.builder().bigint("x").bigint(name).build())) {
            writer.add(1L, 3L);
            writer.add(2L, 2L);
            writer.add(3L, null);
            writer.add(4L, 2L);
            return writer.commitAndOpen();
        }
    }
}
