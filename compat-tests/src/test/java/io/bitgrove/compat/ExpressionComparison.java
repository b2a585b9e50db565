package io.bitgrove.compat;

import io.bitgrove.index.BitgroveException;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.Transaction;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs statements on both engines and collects the differences. Where DuckDB raises an error we may raise one or answer.
 * Its optimizer removes some computations that would fail, so a query that differs is tried without the optimizer too.
 */
final class ExpressionComparison {
    private static final ExpressionQuery WHOLE_TABLE = ExpressionQuery.exact("SELECT * FROM t ORDER BY id");

    private final DuckDb duck;
    private final List<String> differences = new ArrayList<>();
    private int statements;
    private int answeredByBoth;

    ExpressionComparison(DuckDb duck) {
        this.duck = duck;
    }

    List<String> differences() {
        return differences;
    }

    int statements() {
        return statements;
    }

    int answeredByBoth() {
        return answeredByBoth;
    }

    void query(IndexReader index, ExpressionQuery query) throws SQLException {
        statements++;
        Optional<Answer> expected = duckDbsAnswer(query);
        try {
            Answer ours = Answer.of(index, query.sql());
            if (expected.isPresent()) {
                answeredByBoth++;
                Optional<String> difference = query.difference(ours, expected.get());
                if (difference.isPresent() && !agreesWithoutOptimizer(query, ours)) {
                    report(difference.get(), query.sql());
                }
            }
        } catch (BitgroveException error) {
            if (expected.isPresent()
                    && !isDateOutOfRange(error)
                    && answerWithoutOptimizer(query).isPresent()) {
                report("only we fail: " + firstLine(error), query.sql());
            }
        } catch (RuntimeException failure) {
            report(describe(failure), query.sql());
        }
    }

    /** Makes the change in both engines, or in neither if one fails or they differ. */
    void change(Index index, String sql) throws SQLException {
        statements++;
        duck.execute("BEGIN");
        Optional<Long> expected = duckDbsChange(sql);
        boolean committed = false;
        boolean failed = false;
        String error = "";
        try (Transaction transaction = index.begin()) {
            long count = transaction.execute(Sql.forUs(sql));
            if (expected.isPresent()) {
                answeredByBoth++;
                Optional<String> difference = count == expected.get()
                        ? WHOLE_TABLE.difference(
                                Answer.of(transaction, WHOLE_TABLE.sql()), duck.answer(WHOLE_TABLE.sql()))
                        : Optional.of(count + " rows changed, not " + expected.get());
                difference.ifPresent(text -> report(text, sql));
                if (difference.isEmpty()) {
                    transaction.commit();
                    committed = true;
                }
            }
        } catch (BitgroveException refusal) {
            failed = expected.isPresent() && !isDateOutOfRange(refusal);
            error = firstLine(refusal);
        } catch (RuntimeException failure) {
            report(describe(failure), sql);
        }
        duck.execute(committed ? "COMMIT" : "ROLLBACK");
        if (failed && changesWithoutOptimizer(sql)) {
            report("only we fail: " + error, sql);
        }
    }

    private boolean agreesWithoutOptimizer(ExpressionQuery query, Answer ours) throws SQLException {
        return answerWithoutOptimizer(query)
                .filter(answer -> query.difference(ours, answer).isEmpty())
                .isPresent();
    }

    private Optional<Answer> answerWithoutOptimizer(ExpressionQuery query) throws SQLException {
        duck.execute("PRAGMA disable_optimizer");
        Optional<Answer> answer = duckDbsAnswer(query);
        duck.execute("PRAGMA enable_optimizer");
        return answer;
    }

    private boolean changesWithoutOptimizer(String sql) throws SQLException {
        duck.execute("PRAGMA disable_optimizer; BEGIN");
        boolean changes = duckDbsChange(sql).isPresent();
        duck.execute("ROLLBACK");
        duck.execute("PRAGMA enable_optimizer");
        return changes;
    }

    private Optional<Answer> duckDbsAnswer(ExpressionQuery query) {
        try {
            return Optional.of(duck.answer(query.sql()));
        } catch (SQLException error) {
            return Optional.empty();
        }
    }

    private Optional<Long> duckDbsChange(String sql) {
        try {
            return Optional.of(duck.change(sql));
        } catch (SQLException error) {
            return Optional.empty();
        }
    }

    /** DuckDB's dates go beyond the years 1 to 9999. */
    private static boolean isDateOutOfRange(BitgroveException error) {
        return firstLine(error).contains("1 to 9999");
    }

    private void report(String difference, String sql) {
        differences.add("\n" + difference + "\n    " + Sql.forUs(sql));
    }

    private static String firstLine(Exception error) {
        return String.valueOf(error.getMessage()).lines().findFirst().orElse("");
    }

    private static String describe(RuntimeException failure) {
        return Stream.of(failure.getStackTrace())
                .limit(4)
                .map(Object::toString)
                .collect(Collectors.joining(" < ", failure + " at ", ""));
    }
}
