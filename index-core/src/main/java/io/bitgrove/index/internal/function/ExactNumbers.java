package io.bitgrove.index.internal.function;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.LongStream;

/** The ranges and scales of integers and decimals. */
final class ExactNumbers {
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    private ExactNumbers() {}

    /** Throws {@link ArithmeticException} if it fits no long. */
    static long powerOfTen(int exponent) {
        if (exponent >= POWERS_OF_TEN.length) {
            throw new ArithmeticException();
        }
        return POWERS_OF_TEN[exponent];
    }

    /** Runs a loop on longs, or if some number needs more than 64 bits, a function of decimals. Checks the results' range. */
    static Loop loop(Loop onLongs, Function<Loop.Row, BigDecimal> onDecimals) {
        return (arguments, result) -> {
            if (!ranOnLongs(onLongs, arguments, result)) {
                Arrays.fill(result.longs(), 0);
                Loop.ofRow(onDecimals::apply).run(arguments, result);
            }
            requireInRange(result);
        };
    }

    /** The unscaled values of a vector without objects, at a scale that is not smaller than its own. */
    static long[] atScale(Vector numbers, int scale) {
        if (numbers.type().scale() == scale) {
            return numbers.longs();
        }
        long factor = powerOfTen(scale - numbers.type().scale());
        long[] scaled = new long[numbers.size()];
        for (int row = 0; row < scaled.length; row++) {
            scaled[row] = Math.multiplyExact(numbers.longs()[row], factor);
        }
        return scaled;
    }

    /** The quotient, with a half rounded away from zero. The divisor is a power of ten. */
    static long divideRounding(long number, long divisor) {
        long remainder = number % divisor;
        return number / divisor + (Math.abs(remainder) * 2 >= divisor ? Long.signum(number) : 0);
    }

    /** Throws {@link ArithmeticException} if a value has more digits than the vector's type. */
    static void requireInRange(Vector numbers) {
        SqlType type = numbers.type();
        if (numbers.hasObjects()) {
            for (int row = 0; row < numbers.size(); row++) {
                if (!type.isWide() || numbers.decimal(row).precision() > type.precision()) {
                    throw new ArithmeticException();
                }
            }
        } else if (type.is(SqlType.Kind.DECIMAL) && !type.isWide()) {
            long limit = powerOfTen(type.precision());
            long[] values = numbers.longs();
            for (int row = 0; row < numbers.size(); row++) {
                if (values[row] >= limit || values[row] <= -limit) {
                    throw new ArithmeticException();
                }
            }
        }
    }

    private static boolean ranOnLongs(Loop onLongs, Vector[] arguments, Vector result) {
        for (Vector argument : arguments) {
            if (argument.hasObjects()) {
                return false;
            }
        }
        try {
            onLongs.run(arguments, result);
            return true;
        } catch (ArithmeticException overflow) {
            return false;
        }
    }
}
