package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.memory.MemoryIndex;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random statements with nested expressions, compared in their values and result types. {@code -Dbitgrove.seed} varies
 * them, and {@code -Dbitgrove.rounds} multiplies them.
 */
class ExpressionsAgainstDuckDbTest {
    private static final int SEED = Integer.getInteger("bitgrove.seed", 1);
    private static final int ROUNDS = Integer.getInteger("bitgrove.rounds", 1);

    private final List<Index> indexes = new ArrayList<>();
    private DuckDb duck;
    private ExpressionComparison comparison;

    @BeforeEach
    void openDuckDb() throws SQLException {
        duck = new DuckDb();
        comparison = new ExpressionComparison(duck);
    }

    @AfterEach
    void close() throws SQLException {
        indexes.forEach(Index::close);
        duck.close();
    }

    @Test
    void everyIndexKindGivesDuckDbsAnswers() throws SQLException {
        List<Object[]> rows = load(300 + SEED % 100);
        build(rows, IndexOptions.defaults());
        for (int layout = 0; layout < Layouts.COUNT; layout++) {
            build(rows, Layouts.options(layout, 70 + 9 * layout));
        }
        compareQueries(new RandomExpressionStatements(SEED), 1200 * ROUNDS);
        assertAgreement();
    }

    @Test
    void segmentsOfSeveralBatchesGiveDuckDbsAnswers() throws SQLException {
        List<Object[]> rows = load(12_000 + SEED % 100);
        build(rows, IndexOptions.defaults().withSegmentRows(9000));
        build(rows, Layouts.options(SEED, 5000).withSortBy("at"));
        compareQueries(new RandomExpressionStatements(SEED + 1000), 50 * ROUNDS);
        assertAgreement();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7})
    void emptyAndTinyTablesGiveDuckDbsAnswers(int count) throws SQLException {
        build(load(count), IndexOptions.defaults().withSegmentRows(3));
        compareQueries(new RandomExpressionStatements(SEED + 2000L + count), 100 * ROUNDS);
        assertAgreement();
    }

    @Test
    void changesAndChangedTablesGiveDuckDbsAnswers() throws SQLException {
        RandomExpressionStatements statements = new RandomExpressionStatements(SEED + 3000);
        for (int round = 0; round < ROUNDS; round++) {
            Index index = build(load(200 + (SEED + round) % 100), Layouts.options(SEED + round, 80));
            for (int step = 1; step <= 150; step++) {
                comparison.change(index, statements.change());
                comparison.query(index, statements.query());
                comparison.query(index, statements.query());
                if (step % 60 == 0) {
                    index.compact();
                }
            }
            indexes.removeLast().close();
            duck.execute("DROP TABLE t");
        }
        assertAgreement();
    }

    private List<Object[]> load(int count) throws SQLException {
        List<Object[]> rows = AwkwardTable.rows(count);
        duck.load(AwkwardTable.SCHEMA, rows);
        return rows;
    }

    private Index build(List<Object[]> rows, IndexOptions options) {
        try (IndexWriter writer = MemoryIndex.create(AwkwardTable.SCHEMA, options)) {
            rows.forEach(writer::add);
            Index index = writer.commitAndOpen().withThreads(1 + indexes.size() % 2);
            // Every third spills all that it can.
            indexes.add(indexes.size() % 3 == 1 ? index.withMemory(1) : index);
        }
        return indexes.getLast();
    }

    private void compareQueries(RandomExpressionStatements statements, int count) throws SQLException {
        for (int number = 0; number < count; number++) {
            comparison.query(indexes.get(number % indexes.size()), statements.query());
        }
    }

    private void assertAgreement() {
        System.out.println(
                comparison.statements() + " statements, " + comparison.answeredByBoth() + " answered by both");
        assertThat(comparison.differences()).as("differences with seed " + SEED).isEmpty();
        assertThat(comparison.answeredByBoth())
                .as("statements that both engines answered")
                .isGreaterThan(comparison.statements() * 2 / 3);
    }
}
