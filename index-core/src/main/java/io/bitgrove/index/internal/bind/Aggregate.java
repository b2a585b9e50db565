package io.bitgrove.index.internal.bind;

import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.segment.Table;
import java.math.BigDecimal;
import java.util.List;

/** A checked aggregate. Equal ones are computed once. Most read columns as they are stored, and can work on masks. */
public sealed interface Aggregate {
    /** The type of its result. */
    SqlType type();

    /** The aggregate whose state gives this one's result too: {@code sum(x)} for {@code avg(x)} and {@code sum(2 * x + 1)}. */
    default Aggregate state() {
        return this;
    }

    /** The rows in which a column is not null; {@link Table#ROW_ID} never is, and so counts them all. */
    record Count(int column) implements Aggregate {
        public static final Count ALL = new Count(Table.ROW_ID);

        @Override
        public SqlType type() {
            return SqlType.BIGINT;
        }
    }

    record CountDistinct(int column) implements Aggregate {
        @Override
        public SqlType type() {
            return SqlType.BIGINT;
        }
    }

    /** A sum or a mean with no double in it, over the rows in which none of the inputs is null. */
    record ExactSum(Polynomial polynomial, List<Integer> inputs, SqlType type) implements Aggregate {
        public boolean isMean() {
            return type.is(SqlType.Kind.DOUBLE);
        }

        @Override
        public Aggregate state() {
            return new ExactSum(polynomial.core(), inputs, SqlType.HUGEINT);
        }
    }

    /** The sum or the mean of a column of doubles, with a constant added to each. */
    record DoubleSum(int column, double added, boolean mean) implements Aggregate {
        @Override
        public SqlType type() {
            return SqlType.DOUBLE;
        }

        @Override
        public Aggregate state() {
            return new DoubleSum(column, 0, false);
        }
    }

    record Extreme(int column, SqlType type, boolean largest) implements Aggregate {}

    /** The value that a share of the values do not exceed; or, interpolated, a point between two values. */
    record Quantile(int column, SqlType valueType, BigDecimal share, boolean interpolated) implements Aggregate {
        @Override
        public SqlType type() {
            if (!interpolated || valueType.is(SqlType.Kind.DECIMAL)) {
                return valueType;
            }
            return valueType.isTime() ? SqlType.TIMESTAMP : SqlType.DOUBLE;
        }
    }

    /** The standard deviation of a sample of doubles. It stands only inside {@link OfValues}. */
    record Deviation() implements Aggregate {
        @Override
        public SqlType type() {
            return SqlType.DOUBLE;
        }
    }

    /** An aggregate that is given the values of an expression, or just its different ones, in place of its column's. */
    record OfValues(Typed argument, boolean distinct, Aggregate function) implements Aggregate {
        @Override
        public SqlType type() {
            return function.type();
        }

        @Override
        public Aggregate state() {
            return new OfValues(argument, distinct, function.state());
        }
    }

    /** An aggregate over just the rows that match a condition. It is never inside another. */
    record Filtered(Condition filter, Aggregate function) implements Aggregate {
        @Override
        public SqlType type() {
            return function.type();
        }

        @Override
        public Aggregate state() {
            return new Filtered(filter, function.state());
        }
    }
}
