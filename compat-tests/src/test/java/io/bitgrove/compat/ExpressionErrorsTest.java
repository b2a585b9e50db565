package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.BitgroveException;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.memory.MemoryIndex;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which rows may raise an error, what the error says, and that it changes nothing. */
class ExpressionErrorsTest {
    private static final int ROWS = 3000;
    private static final long BAD_ID = 2500;

    private Index index;

    /** Every row has n = 2, divisor = 1 and digits = '1' or '01', but for the one with {@link #BAD_ID}. */
    @BeforeEach
    void load() {
        Schema schema = Schema.builder()
                .bigint("id")
                .bool("good")
                .bigint("n")
                .bigint("divisor")
                .varchar("digits")
                .build();
        try (IndexWriter writer =
                MemoryIndex.create(schema, IndexOptions.defaults().withSegmentRows(1000))) {
            for (long id = 0; id < ROWS; id++) {
                if (id == BAD_ID) {
                    writer.add(id, false, Long.MAX_VALUE, 0L, "oops");
                } else {
                    writer.add(id, true, 2L, 1L, id % 2 == 0 ? "1" : "01");
                }
            }
            index = writer.commitAndOpen();
        }
    }

    @AfterEach
    void close() {
        index.close();
    }

    /** Each expression is 1 in the good rows, and fails in the bad one. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "CAST(digits AS BIGINT)",
                "(1 // divisor)",
                "(n * n - 3)",
                "((n + 1) // 3)",
                "(n * 2 - 3 * divisor)"
            })
    void anExcludedRowRaisesNoError(String expression) {
        List<String> queries = List.of(
                "SELECT count(#) FROM t WHERE good",
                "SELECT count(*) FROM t WHERE good AND # = 1",
                "SELECT count(*) FROM t WHERE # = 1 AND good",
                "SELECT count(*) FROM t WHERE id % 2501 <> 2500 AND # = 1",
                "SELECT count(*) - 1 FROM t WHERE NOT good OR # = 1",
                "SELECT count(*) FROM t WHERE CASE WHEN good THEN # = 1 END",
                "SELECT count(CASE WHEN good THEN # END) FROM t",
                "SELECT count(CASE WHEN NOT good THEN NULL ELSE # END) FROM t",
                "SELECT count(CASE WHEN NOT good THEN NULL WHEN # = 1 THEN 1 END) FROM t",
                "SELECT count(coalesce(nullif(good::BIGINT, 1), #)) - 1 FROM t",
                "SELECT sum(CASE WHEN good THEN # ELSE 0 END)::BIGINT FROM t",
                "SELECT count(#) FILTER (WHERE good) FROM t",
                "SELECT count(*) FROM t WHERE good GROUP BY #",
                "SELECT count(*) FROM t WHERE id IN (SELECT id * # FROM t WHERE good)",
                "SELECT id FROM t WHERE good ORDER BY # + id DESC LIMIT 1",
                "SELECT id * # FROM t WHERE good ORDER BY id DESC LIMIT 1");
        for (String query : queries) {
            assertOnlyValue(query.replace("#", expression), ROWS - 1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DELETE FROM t WHERE NOT good",
                "UPDATE t SET n = NULL, divisor = NULL, digits = NULL WHERE NOT good"
            })
    void aValueThatIsGoneRaisesNoError(String change) {
        try (Transaction transaction = index.begin()) {
            transaction.execute(change);
            transaction.commit();
        }
        for (String expression : List.of("CAST(digits AS BIGINT)", "1 // divisor", "n * n - 3", "(n + 1) // 3")) {
            assertOnlyValue("SELECT count(" + expression + ") FROM t", ROWS - 1);
            assertOnlyValue("SELECT count(*) FROM t WHERE " + expression + " = 1", ROWS - 1);
            assertOnlyValue("SELECT count(*) FROM t GROUP BY " + expression + " ORDER BY 1 DESC LIMIT 1", ROWS - 1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT count(CASE WHEN id < 0 THEN 1 // 0 ELSE 1 END) FROM t",
                "SELECT count(CASE WHEN TRUE THEN 1 ELSE CAST('oops' AS BIGINT) END) FROM t",
                "SELECT count(coalesce(id, 9223372036854775807 + 1)) FROM t"
            })
    void aConstantThatNoRowNeedsRaisesNoError(String sql) {
        assertOnlyValue(sql, ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE t SET n = n + 1",
                "UPDATE t SET id = id + 1, n = CAST(digits AS BIGINT)",
                "UPDATE t SET n = 0 WHERE 1 // divisor = 1",
                "DELETE FROM t WHERE CAST(digits AS BIGINT) = 1",
                "INSERT INTO t (id, n) VALUES (-1, 1 + 1), (-2, 9223372036854775807 + 1)"
            })
    void aFailedChangeChangesNothing(String change) {
        Answer before = Answer.of(index, "SELECT * FROM t");
        try (Transaction transaction = index.begin()) {
            assertThatThrownBy(() -> transaction.execute(change)).isInstanceOf(BitgroveException.class);
            assertThat(Answer.of(transaction, "SELECT * FROM t")).isEqualTo(before);
            transaction.commit();
        }
        assertThat(Answer.of(index, "SELECT * FROM t")).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            n + 1                         | 9223372036854775807
            n * n                         | 9223372036854775807
            id // divisor                 | 2500
            id % divisor                  | 2500
            CAST(digits AS BIGINT)        | oops
            CAST(digits AS DOUBLE)        | oops
            CAST(n AS DECIMAL(9,2))       | 9223372036854775807
            lower(n)                      | bigint
            digits + 1                    | varchar
            """)
    void anErrorNamesTheExpressionAndTheValue(String expression, String value) {
        for (String query : List.of("SELECT # FROM t", "SELECT max(#) FROM t", "SELECT count(*) FROM t GROUP BY #")) {
            assertThatThrownBy(() -> Answer.of(index, query.replace("#", expression)), query)
                    .isInstanceOf(BitgroveException.class)
                    .message()
                    .containsIgnoringCase(expression)
                    .containsIgnoringCase(value);
        }
    }

    private void assertOnlyValue(String sql, long expected) {
        Answer answer;
        try {
            answer = Answer.of(index, sql);
        } catch (BitgroveException error) {
            throw new AssertionError(sql + ": " + error.getMessage(), error);
        }
        assertThat(answer.rows()).as(sql).containsExactly(List.of(expected));
    }
}
