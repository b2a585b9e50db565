package io.bitgrove.compat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A query for both engines, whose rows have one possible order.
 *
 * @param rounded the outputs whose last digits may differ if they are doubles
 * @param followedByMagnitude those rounded outputs whose error is relative to the next output, not to themselves
 * @param signedZeros whether the sign of a zero is settled, as it is in a row but not in a group or a minimum
 */
record ExpressionQuery(String sql, Set<Integer> rounded, Set<Integer> followedByMagnitude, boolean signedZeros) {
    private static final double TOLERANCE = 1e-11;

    static ExpressionQuery exact(String sql) {
        return new ExpressionQuery(sql, Set.of(), Set.of(), false);
    }

    /** The first difference in types or values; empty if the answers agree. */
    Optional<String> difference(Answer ours, Answer duckDbs) {
        if (ours.types().size() != duckDbs.types().size()) {
            return Optional.of("the types are " + ours.types() + ", not " + duckDbs.types());
        }
        for (int column = 0; column < ours.types().size(); column++) {
            String expected = duckDbs.types().get(column);
            if (!expected.equals(Answer.UNTYPED)
                    && !expected.equals(ours.types().get(column))) {
                return Optional.of(
                        "output " + column + " has type " + ours.types().get(column) + ", not " + expected);
            }
        }
        if (ours.rows().size() != duckDbs.rows().size()) {
            return Optional.of(
                    ours.rows().size() + " rows, not " + duckDbs.rows().size());
        }
        for (int row = 0; row < ours.rows().size(); row++) {
            List<Object> actual = ours.rows().get(row);
            List<Object> expected = duckDbs.rows().get(row);
            for (int column = 0; column < actual.size(); column++) {
                if (!agree(actual, expected, column)) {
                    return Optional.of("output " + column + " of row " + row + " is " + actual.get(column) + ", not "
                            + expected.get(column));
                }
            }
        }
        return Optional.empty();
    }

    private boolean agree(List<Object> ours, List<Object> duckDbs, int column) {
        if (Objects.equals(ours.get(column), duckDbs.get(column))) {
            return true;
        }
        if (sql.matches("(?s).*(median|quantile_cont)\\(.*")
                && rounded.contains(column)
                && ours.get(column) instanceof BigDecimal exact
                && duckDbs.get(column) instanceof BigDecimal theirs) {
            // DuckDB interpolates between decimals in doubles.
            return exact.subtract(theirs)
                            .abs()
                            .compareTo(exact.ulp()
                                    .add(BigDecimal.valueOf(1e-15 * magnitudeOf(duckDbs, column, exact.doubleValue()))))
                    <= 0;
        }
        if (!(ours.get(column) instanceof Double actual && duckDbs.get(column) instanceof Double expected)) {
            return false;
        }
        if (!rounded.contains(column)) {
            return !signedZeros && actual == 0 && expected == 0;
        }
        return Double.isFinite(actual - expected)
                && Math.abs(actual - expected) <= TOLERANCE * magnitudeOf(duckDbs, column, expected);
    }

    private double magnitudeOf(List<Object> duckDbs, int column, double value) {
        double magnitude = Math.max(Math.abs(value), Double.MIN_NORMAL);
        return followedByMagnitude.contains(column) && duckDbs.get(column + 1) instanceof Double largest
                ? Math.max(magnitude, largest)
                : magnitude;
    }
}
