package io.bitgrove.datasets.internal.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.schema.SchemaNode;
import io.bitgrove.datasets.internal.table.RowCollector;
import io.bitgrove.index.ColumnType;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one Parquet type become cells. A value that its column's type cannot hold goes on as it is spelt,
 * and so fares as it would in a CSV file.
 *
 * @param type null if it depends on the values, since not all that the file allows would fit any of ours
 */
record Decoding(@Nullable ColumnType type, Cell cell) {
    private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
    private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** A wide decimal with a longer scale, such as Spark's (38,18), loses its trailing zeros, which leaves room for the rest. */
    private static final int LONGEST_KEPT_SCALE = 6;

    /** Hands on the value under a cursor, which is not null. */
    @FunctionalInterface
    interface Cell {
        void give(LeafCursor value, RowCollector row, int field);
    }

    static boolean isText(SchemaNode.PrimitiveNode leaf) {
        return leaf.type() == PhysicalType.BYTE_ARRAY
                && switch (leaf.logicalType()) {
                    case null -> true;
                    case LogicalType.StringType _, LogicalType.EnumType _, LogicalType.JsonType _ -> true;
                    default -> false;
                };
    }

    /** Null if the type is not supported. */
    static @Nullable Decoding of(SchemaNode.PrimitiveNode leaf) {
        if (isText(leaf)) {
            return new Decoding(ColumnType.VARCHAR, LeafCursor::giveText);
        }
        return switch (leaf.logicalType()) {
            case null -> ofBare(leaf.type());
            case LogicalType.IntType integer -> ofInteger(integer);
            case LogicalType.DecimalType decimal -> ofDecimal(decimal.precision(), decimal.scale());
            case LogicalType.DateType _ -> new Decoding(ColumnType.DATE, Decoding::giveDate);
            case LogicalType.TimestampType timestamp -> ofTimestamp(perSecond(timestamp.unit()));
            case LogicalType.TimeType time -> ofTime(NANOS_PER_SECOND / perSecond(time.unit()));
            case LogicalType.Float16Type _ ->
                keyed(
                        ColumnType.DOUBLE,
                        value -> keyOf(Float.float16ToFloat(littleEndian(value).getShort())));
            case LogicalType.UuidType _ -> spelt(Decoding::uuid);
            case LogicalType.NullType _ -> new Decoding(null, (_, row, field) -> row.setNull(field));
            default -> null;
        };
    }

    private static @Nullable Decoding ofBare(PhysicalType type) {
        return switch (type) {
            case BOOLEAN -> keyed(ColumnType.BOOLEAN, LeafCursor::integer);
            case INT32, INT64 -> keyed(ColumnType.BIGINT, LeafCursor::integer);
            case FLOAT -> keyed(ColumnType.DOUBLE, value -> keyOf((float) value.real()));
            case DOUBLE -> keyed(ColumnType.DOUBLE, value -> Double.doubleToLongBits(value.real()));
            case INT96 -> new Decoding(ColumnType.TIMESTAMP, Decoding::giveJulianTimestamp);
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> null;
        };
    }

    private static Decoding ofInteger(LogicalType.IntType type) {
        if (type.isSigned()) {
            return keyed(ColumnType.BIGINT, LeafCursor::integer);
        }
        return type.bitWidth() < Long.SIZE
                ? keyed(ColumnType.BIGINT, value -> value.integer() & 0xFFFF_FFFFL)
                : new Decoding(null, (value, row, field) -> row.literal(field, Long.toUnsignedString(value.integer())));
    }

    private static Decoding ofDecimal(int precision, int scale) {
        if (precision > ColumnType.MAX_STORED_PRECISION) {
            return new Decoding(null, (value, row, field) -> {
                BigDecimal number = new BigDecimal(value.unscaled(), scale);
                row.literal(field, (scale > LONGEST_KEPT_SCALE ? number.stripTrailingZeros() : number).toPlainString());
            });
        }
        ColumnType type = ColumnType.decimal(precision, scale);
        long limit = Math.powExact(10L, precision);
        return new Decoding(type, (value, row, field) -> {
            if (!value.isBinary() && value.integer() > -limit && value.integer() < limit) {
                row.key(field, type, value.integer());
            } else {
                row.literal(field, new BigDecimal(value.unscaled(), scale).toPlainString());
            }
        });
    }

    private static Decoding ofTimestamp(long perSecond) {
        return new Decoding(
                ColumnType.TIMESTAMP,
                (value, row, field) -> giveTimestamp(
                        Math.floorDiv(value.integer(), perSecond),
                        Math.floorMod(value.integer(), perSecond) * (NANOS_PER_SECOND / perSecond),
                        row,
                        field));
    }

    /** There is no type for a time of day, but its text sorts in the same order. A day may end at 24:00. */
    private static Decoding ofTime(long nanosPerUnit) {
        return spelt(value -> value.integer() * nanosPerUnit == SECONDS_PER_DAY * NANOS_PER_SECOND
                ? "24:00:00"
                : DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(value.integer() * nanosPerUnit)));
    }

    private static Decoding keyed(ColumnType type, ToLongFunction<LeafCursor> key) {
        return new Decoding(type, (value, row, field) -> row.key(field, type, key.applyAsLong(value)));
    }

    private static Decoding spelt(Function<LeafCursor, String> text) {
        return new Decoding(ColumnType.VARCHAR, (value, row, field) -> row.text(field, text.apply(value)));
    }

    private static void giveDate(LeafCursor value, RowCollector row, int field) {
        long day = value.integer();
        if (day >= FIRST_DAY && day <= LAST_DAY) {
            row.key(field, ColumnType.DATE, day);
        } else {
            row.literal(field, LocalDate.ofEpochDay(day).toString());
        }
    }

    private static void giveJulianTimestamp(LeafCursor value, RowCollector row, int field) {
        ByteBuffer bytes = littleEndian(value);
        long nanosOfDay = bytes.getLong();
        long seconds = (bytes.getInt() - JULIAN_DAY_OF_1970) * SECONDS_PER_DAY;
        giveTimestamp(
                seconds + Math.floorDiv(nanosOfDay, NANOS_PER_SECOND),
                Math.floorMod(nanosOfDay, NANOS_PER_SECOND),
                row,
                field);
    }

    private static void giveTimestamp(long seconds, long nanos, RowCollector row, int field) {
        long day = Math.floorDiv(seconds, SECONDS_PER_DAY);
        if (day >= FIRST_DAY && day <= LAST_DAY && nanos % 1000 == 0) {
            row.key(field, ColumnType.TIMESTAMP, seconds * 1_000_000 + nanos / 1000);
        } else {
            LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, (int) nanos, ZoneOffset.UTC);
            row.literal(
                    field, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' '));
        }
    }

    /** A float is the number that it prints as, so that {@code = 1.1} finds it; widened, it would be 1.100000023841858. */
    private static long keyOf(float number) {
        return Double.doubleToLongBits(Double.parseDouble(Float.toString(number)));
    }

    private static String uuid(LeafCursor value) {
        ByteBuffer bytes = value.bytes();
        return new UUID(bytes.getLong(), bytes.getLong()).toString();
    }

    private static ByteBuffer littleEndian(LeafCursor value) {
        return value.bytes().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static long perSecond(LogicalType.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> 1000;
            case MICROS -> 1_000_000;
            case NANOS -> NANOS_PER_SECOND;
        };
    }
}
