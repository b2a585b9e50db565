package io.bitgrove.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** IN with large sets, on 40-bit keys that have no dictionary, beside the same test on a {@link Set}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WideInTest {
    private static final int ROWS = 150_000;
    private static final String SOME = "(SELECT x WHERE part < 3 AND x IS NOT NULL)";

    private final List<Object[]> rows = new ArrayList<>();
    private final Index index;

    /** The values of the subquery {@link #SOME}. */
    private final Set<Long> some;

    WideInTest() {
        SplittableRandom random = new SplittableRandom(Long.getLong("bitgrove.seed", 1));
        long[] values = random.longs(ROWS / 2, -(1L << 39), 1L << 39).toArray();
        for (int row = 0; row < ROWS; row++) {
            Long x = random.nextInt(20) == 0 ? null : values[random.nextInt(values.length)];
            rows.add(new Object[] {x, random.nextLong(100)});
        }
        Schema schema = Schema.builder()
                .column("x", ColumnType.BIGINT)
                .column("part", ColumnType.BIGINT)
                .build();
        index = Tables.of(schema, IndexOptions.defaults(), rows);
        some = rows.stream()
                .filter(row -> (Long) row[1] < 3)
                .map(row -> (Long) row[0])
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    @AfterAll
    void close() {
        index.close();
    }

    @Test
    void aSubqueryAListAndABitmapMatchTheirValues() {
        assertThat(index.explain("SELECT x WHERE x IN " + SOME)).containsPattern("decode 40 slices and look up");
        assertRows("x IN " + SOME, withX(some::contains));
        assertRows("x IN (?)", withX(some::contains), some);
        long[] positive =
                some.stream().mapToLong(Long::longValue).filter(x -> x > 0).toArray();
        assertRows("x IN BITMAP ?", withX(x -> x > 0 && some.contains(x)), (Object) positive);
    }

    @Test
    void notInMatchesTheOtherValuesAndNoNull() {
        assertRows("x NOT IN " + SOME, withX(x -> !some.contains(x)));
    }

    @Test
    void aSetCombinesWithRangesAndOtherColumns() {
        assertRows("x IN " + SOME + " OR x > 400000000000", withX(x -> some.contains(x) || x > 400_000_000_000L));
        assertRows("x NOT IN " + SOME + " AND x > 0", withX(x -> !some.contains(x) && x > 0));
        assertRows("x IN " + SOME + " AND part = 50", withX(some::contains).and(row -> (Long) row[1] == 50));
    }

    @Test
    void anExpressionIsTestedAgainstTheSet() {
        Predicate<Object[]> found = row -> row[0] instanceof Long x && some.contains(x + (Long) row[1] % 2);
        assertRows("x + part % 2 IN " + SOME, found);
        assertRows("x + part % 2 NOT IN " + SOME, found.negate().and(row -> row[0] != null));
        assertRows("CAST(x + part % 2 AS DOUBLE) IN " + SOME, found);
        // With null in the set, the test of any other value is null.
        assertRows("(x + part % 2 IN (SELECT x WHERE part < 3)) IS NULL", found.negate());
    }

    private static Predicate<Object[]> withX(LongPredicate test) {
        return row -> row[0] instanceof Long x && test.test(x);
    }

    private void assertRows(String condition, Predicate<Object[]> wanted, Object... parameters) {
        long[] expected = LongStream.range(0, ROWS)
                .filter(id -> wanted.test(rows.get((int) id)))
                .toArray();
        long[] actual = Tables.read(index.query("SELECT rowid WHERE " + condition, parameters)).stream()
                .mapToLong(row -> (Long) row.getFirst())
                .toArray();
        assertThat(actual).as(condition).isNotEmpty().isEqualTo(expected);
    }
}
