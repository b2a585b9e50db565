package io.bitgrove.index;

import static io.bitgrove.index.BatchTest.valuesOf;
import static io.bitgrove.index.Term.column;
import static io.bitgrove.index.Term.countAll;
import static io.bitgrove.index.Term.function;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.codecs.Codec;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the comparison with DuckDB cannot show: the builders, the plans, keys, bitmaps, and our own functions. */
class ExpressionTest {
    private static final int ROWS = 70_000;
    private static final Schema SCHEMA = Schema.builder()
            .bigint("id")
            .bigint("a")
            .bigint("b")
            .bigint("status")
            .timestamp("at")
            .varchar("city")
            .varchar("note")
            .tags("tags")
            .build();
    private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);
    private static final Index INDEX = Tables.of(
            SCHEMA,
            IndexOptions.defaults().withKey("id"),
            IntStream.range(0, ROWS).mapToObj(ExpressionTest::row).toList());

    private static Object[] row(int id) {
        return new Object[] {
            id,
            a(id),
            id % 11 == 0 ? null : b(id),
            status(id),
            START.plusMinutes(id),
            "City" + id % 5,
            "n" + id,
            List.of("t" + id % 3)
        };
    }

    private static long a(int id) {
        return id * 7919L % 5000 - 1000;
    }

    private static long b(int id) {
        return id * 104_729L % 300 + id / 100;
    }

    private static long status(int id) {
        return new long[] {200, 304, 404, 500}[id % 4];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
SELECT count(*) WHERE date_trunc('day', at) = '2024-01-05' AND id > 0 | "at": compare on
SELECT count(*) WHERE lower(city) = 'city1'          | "city": equality index
SELECT count(*) WHERE length(note) = 3               | length(note) = 3: compute for each distinct value
SELECT count(*) WHERE a > b                          | "a" > "b": compare on the slices of both
SELECT count(*) WHERE a * b > 5                      | a * b > 5: compute for each row that is left
SELECT count(*) GROUP BY date_trunc('day', at)       | grouped by 49 ranges of "at"
SELECT count(*) GROUP BY a % 7                       | grouped by a function of "a"
SELECT sum(CASE WHEN a > 0 THEN b ELSE -b END)       | 2 aggregates on the mask of a further filter
SELECT max(a * b)                                    | 1 aggregate of values that are computed for each row
SELECT a + 1 ORDER BY a * b LIMIT 3                  | top 3 by sort keys that are computed for each row; compute 1 value
""")
    void anExpressionTakesItsCheapestForm(String sql, String plan) {
        assertThat(INDEX.explain(sql)).contains(plan);
    }

    @ParameterizedTest
    @CsvSource({"<, -1, -1", "<=, -1, 0", "=, 0, 0", ">=, 0, 1", ">, 1, 1"})
    void twoColumnsCompareAsTheirValuesDo(String operator, int lowest, int highest) {
        IntPredicate accepted = order -> order >= lowest && order <= highest;
        assertThat(count("a " + operator + " b"))
                .isEqualTo(rows(id -> id % 11 != 0 && accepted.test(Long.compare(a(id), b(id)))));
        assertThat(count("NOT b " + operator + " a"))
                .isEqualTo(rows(id -> id % 11 != 0 && !accepted.test(Long.compare(b(id), a(id)))));
        assertThat(count("id " + operator + " a")).isEqualTo(rows(id -> accepted.test(Long.compare(id, a(id)))));
        assertThat(count("status " + operator + " a"))
                .isEqualTo(rows(id -> accepted.test(Long.compare(status(id), a(id)))));
    }

    @Test
    void theBuildersSayWhatSqlSays() {
        Term day = function(
                "date_trunc", "day", column("at").plus(Duration.ofHours(3)).minus(Period.ofMonths(1)));
        Query built = Query.select(
                        day,
                        countAll().where(column("a").gt(column("b"))).dividedBy(countAll()),
                        Term.when(column("a").lt(0), column("b"), null).sum().distinct(),
                        column("b").standardDeviation().cast(ColumnType.decimal(9, 2)),
                        column("a").interpolatedQuantile(0.3),
                        Term.valueOf(column("a").lt(0)).max(),
                        Term.valueOf(Query.select(column("a").min())),
                        Term.value("it's"))
                .where(column("b")
                        .in(Query.select(function("%", column("a"), 100))
                                .where(function("starts_with", column("note"), "n1")
                                        .isTrue())))
                .groupBy(day)
                .orderBy(day.descending());
        String sql = """
SELECT date_trunc('day', at + INTERVAL 3 HOUR - INTERVAL 1 MONTH) AS day, count(*) FILTER (WHERE a > b) / count(*),
    sum(DISTINCT CASE WHEN a < 0 THEN b END), stddev_samp(b)::DECIMAL(9,2), quantile_cont(a, 0.3), max(a < 0), (SELECT min(a)), 'it''s'
WHERE b IN (SELECT a % 100 WHERE starts_with(note, 'n1')) GROUP BY day ORDER BY day DESC""";
        assertThat(valuesOf(INDEX.query(built))).isNotEmpty().isEqualTo(valuesOf(INDEX.query(sql)));
    }

    @Test
    void anyIntegerColumnCanBeInABitmap() {
        long[] wide = {-1000, 5, 1L << 40};
        assertThat(count("a IN BITMAP ?", Codec.named("wah32").of(5, 6)))
                .isEqualTo(rows(id -> a(id) == 5 || a(id) == 6));
        assertThat(count("a IN BITMAP ?", (Object) wide)).isEqualTo(rows(id -> a(id) == 5 || a(id) == -1000));
        assertThat(count("b + 1 NOT IN BITMAP ?", (Object) wide)).isEqualTo(rows(id -> id % 11 != 0 && b(id) != 4));
        assertThat(count("rowid IN BITMAP ?", (Object) wide)).isEqualTo(1);
    }

    @Test
    void constantsNeedNoTable() {
        assertThat(valuesOf(INDEX.query("SELECT 1 + 1, now() = current_timestamp, current_date = now()::DATE")))
                .containsExactly(2L, true, true);
        assertThat(valuesOf(INDEX.query("SELECT 1 WHERE FALSE"))).isEmpty();
        assertThat(valuesOf(INDEX.query("SELECT 1 FROM t"))).hasSize(ROWS);
        assertThat(count("at = '2024-01-01 02:05:00+02:00' AND id = 5")).isEqualTo(1);
    }

    @Test
    void tagsAreAddedAndRemoved() {
        try (Transaction transaction = INDEX.begin()) {
            transaction.execute("UPDATE t SET tags = list_append(tags, 'new') WHERE id < 2");
            transaction.execute("UPDATE t SET tags = list_remove(tags || ['new', 'a'], 't1') WHERE id = 1");
            assertThat(valuesOf(transaction.query("SELECT tags WHERE id < 3")))
                    .containsExactly(List.of("new", "t0"), List.of("a", "new"), List.of("t2"));
        }
    }

    @Test
    void keysMustBeUniqueAfterTheWholeStatement() {
        try (Transaction transaction = INDEX.begin()) {
            assertThatThrownBy(() -> transaction.execute("UPDATE t SET id = id + 1 WHERE id < 5"))
                    .hasMessageContaining("\"id\" is 5 in the row with rowid 5 already");
            assertThatThrownBy(() -> transaction.execute("UPDATE t SET id = id // 2"))
                    .hasMessageContaining("in two of the rows");
            assertThatThrownBy(() -> transaction.execute("UPDATE t SET id = b"))
                    .hasMessageContaining("in the row with rowid 0, the key \"id\" cannot be null");
            assertThat(transaction.update(
                            Filter.all(), Map.of("id", column("id").plus(1), "a", column("id"), "note", "moved")))
                    .isEqualTo(ROWS);
            assertThat(transaction.deleteByKey(0)).isFalse();
            assertThat(transaction.deleteByKey(ROWS)).isTrue();
            assertThat(valuesOf(transaction.query("SELECT count(*) WHERE id = a + 1 AND a = rowid AND note = 'moved'")))
                    .containsExactly(ROWS - 1L);
        }
    }

    @Test
    void anUpdateTooLargeToHoldStillChangesAllOrNothing() {
        int rows = 1_200_000;
        try (Index index = Tables.of(
                        Schema.builder().bigint("n").build(),
                        IndexOptions.defaults(),
                        IntStream.range(0, rows).mapToObj(n -> new Object[] {n}).toList());
                Transaction transaction = index.begin()) {
            assertThatThrownBy(() -> transaction.execute("UPDATE t SET n = 7 // (n - ?)", rows - 1))
                    .hasMessageContaining("division by zero");
            assertThat(transaction.execute("UPDATE t SET n = n + 1")).isEqualTo(rows);
            assertThat(valuesOf(transaction.query("SELECT count(*) WHERE n - 1 = rowid")))
                    .containsExactly((long) rows);
        }
    }

    @Test
    void anExpressionCannotGrowWithoutLimit() {
        String aliases = IntStream.range(1, 60)
                .mapToObj(i -> "x%d + x%<d AS x%d".formatted(i - 1, i))
                .collect(Collectors.joining(", "));
        assertThatThrownBy(() -> INDEX.query("SELECT a AS x0, " + aliases))
                .hasMessageContaining("once its aliases are written out");
        assertThatThrownBy(() -> count("(".repeat(60) + "a" + " BETWEEN 1 AND 2)".repeat(60)))
                .hasMessageContaining("written out");
        assertThatThrownBy(() -> count("replace(".repeat(40) + "city" + ", 'i', 'iii')".repeat(40) + " = ''"))
                .hasMessageContaining("a computed text may have at most");
        assertThat(count("id = 0 AND regexp_matches(?, '^(a+)+$')", "a".repeat(100_000) + "b"))
                .isZero();
    }

    private static long count(String condition, Object... parameters) {
        return (Long) valuesOf(INDEX.query("SELECT count(*) WHERE " + condition, parameters))
                .getFirst();
    }

    private static long rows(IntPredicate test) {
        return IntStream.range(0, ROWS).filter(test).count();
    }
}
