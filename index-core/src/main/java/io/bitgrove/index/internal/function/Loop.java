package io.bitgrove.index.internal.function;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The work of a function: it computes a vector from vectors of its arguments, which all have its size. */
public interface Loop {
    /**
     * Fills a new vector of the result's type.
     *
     * @throws IllegalArgumentException or {@link ArithmeticException} if some row has no result; the message says why
     */
    void run(Vector[] arguments, Vector result);

    static Loop ofLong(LongUnaryOperator function) {
        return (arguments, result) -> {
            long[] in = arguments[0].longs();
            long[] out = result.longs();
            for (int row = 0; row < result.size(); row++) {
                out[row] = function.applyAsLong(in[row]);
            }
        };
    }

    static Loop ofLongs(LongBinaryOperator function) {
        return (arguments, result) -> {
            long[] left = arguments[0].longs();
            long[] right = arguments[1].longs();
            long[] out = result.longs();
            for (int row = 0; row < result.size(); row++) {
                out[row] = function.applyAsLong(left[row], right[row]);
            }
        };
    }

    static Loop ofDouble(DoubleUnaryOperator function) {
        return (arguments, result) -> {
            double[] in = arguments[0].doubles();
            double[] out = result.doubles();
            for (int row = 0; row < result.size(); row++) {
                out[row] = function.applyAsDouble(in[row]);
            }
        };
    }

    static Loop ofDoubles(DoubleBinaryOperator function) {
        return (arguments, result) -> {
            double[] left = arguments[0].doubles();
            double[] right = arguments[1].doubles();
            double[] out = result.doubles();
            for (int row = 0; row < result.size(); row++) {
                out[row] = function.applyAsDouble(left[row], right[row]);
            }
        };
    }

    /** For a function of boxed values, which gives what {@link Vector#set} takes. */
    static Loop ofRow(Function<Row, @Nullable Object> function) {
        return (arguments, result) -> {
            for (int row = 0; row < result.size(); row++) {
                result.set(row, function.apply(new Row(arguments, row)));
            }
        };
    }

    /** The arguments of one row. The typed methods are for those that are not null. */
    record Row(Vector[] arguments, int index) {
        int count() {
            return arguments.length;
        }

        @Nullable
        Object get(int argument) {
            return arguments[argument].get(index);
        }

        Object value(int argument) {
            return requireNonNull(get(argument));
        }

        String text(int argument) {
            return (String) value(argument);
        }

        long integer(int argument) {
            return arguments[argument].longs()[index];
        }

        BigDecimal decimal(int argument) {
            return arguments[argument].decimal(index);
        }
    }
}
