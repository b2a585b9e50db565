package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.memory.MemoryIndex;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The spellings, types and roundings of {@code expression-corners.txt} against DuckDB's, on a table of four rows. */
class ExpressionCornersTest {
    private static final Schema SCHEMA = Schema.builder()
            .bigint("id")
            .bigint("i")
            .decimal("p", 9, 2)
            .decimal("w", 18, 4)
            .float64("r")
            .date("d")
            .timestamp("ts")
            .varchar("s")
            .bool("f")
            .tags("tags")
            .build();

    private static final String ROWS = """
            INSERT INTO t VALUES
            (1, 3, 12.35, 1.2345, 1.5, '2024-01-31', '2024-01-31 10:11:12.5', 'abc', TRUE, ['a', 'b']),
            (2, -25, -0.05, -99999.9999, -2.25, '1969-12-31', '1969-12-31 23:59:59.999999', 'é😀b ', FALSE, ['b']),
            (3, 0, 0, 0, 0, '2000-02-29', '2000-01-03 00:00:00', '', TRUE, []),
            (4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
            """;

    private static DuckDb duck;
    private static Index index;

    @BeforeAll
    static void load() throws SQLException {
        duck = new DuckDb();
        duck.load(SCHEMA, List.of());
        duck.execute("SET TimeZone = 'UTC'");
        duck.change(ROWS);
        try (IndexWriter writer = MemoryIndex.create(SCHEMA, IndexOptions.defaults())) {
            index = writer.commitAndOpen();
        }
        try (Transaction transaction = index.begin()) {
            transaction.execute(ROWS);
            transaction.commit();
        }
        index.compact();
    }

    @AfterAll
    static void close() throws SQLException {
        index.close();
        duck.close();
    }

    static List<String> cases() throws IOException {
        try (InputStream file =
                Objects.requireNonNull(ExpressionCornersTest.class.getResourceAsStream("/expression-corners.txt"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theValuesAndTypesAreDuckDbs(String line) throws SQLException {
        String sql = line.startsWith("SELECT") ? line : "SELECT " + line + " FROM t ORDER BY id";
        ExpressionQuery query = new ExpressionQuery(sql, Set.of(), Set.of(), true);
        Answer expected = duck.answer(sql);
        assertThat(query.difference(Answer.of(index, sql), expected)).as(sql).isEmpty();
    }
}
