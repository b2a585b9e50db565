package io.bitgrove.index.internal.evaluate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.TagSets;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Puts computed values into the forms that grouping and sorting use for columns: a long key, or bytes. A number that
 * may not fit a long becomes text whose order is that of the numbers.
 */
public final class ValueKeys {
    private static final BigInteger LIMIT = BigInteger.TEN.pow(39);

    /** Added to a wide number, this makes it positive and gives it 40 digits. */
    private static final BigInteger OFFSET = LIMIT.shiftLeft(1);

    private ValueKeys() {}

    /** The type of a column that would hold these keys or bytes. */
    public static ColumnType typeFor(SqlType type) {
        return type.isWide() ? ColumnType.VARCHAR : type.columnType();
    }

    /** For a value that is not null, and whose {@link #typeFor} has keys. A double's two zeros get one key. */
    public static long keyOf(Vector values, int row) {
        return values.type().is(SqlType.Kind.DOUBLE) ? Keys.ofDouble(values.doubles()[row] + 0.0) : values.longs()[row];
    }

    /** For a value that is not null, and whose {@link #typeFor} is text or tags. */
    public static byte[] bytesOf(Vector values, int row) {
        if (values.type().isWide()) {
            BigInteger number = values.decimal(row).unscaledValue();
            if (number.abs().compareTo(LIMIT) >= 0) {
                throw new QueryException(
                        "a number of more than 39 digits cannot be grouped, sorted or counted as distinct");
            }
            return number.add(OFFSET).toString().getBytes(StandardCharsets.US_ASCII);
        }
        Object value = requireNonNull(values.get(row));
        return value instanceof String text
                ? text.getBytes(StandardCharsets.UTF_8)
                : TagSets.encode(ColumnType.TAGS, value);
    }

    /** The value that is meant by one of the type {@link #typeFor}. */
    public static Object restore(SqlType type, Object stored) {
        return type.isWide() ? new BigDecimal(new BigInteger((String) stored).subtract(OFFSET), type.scale()) : stored;
    }
}
