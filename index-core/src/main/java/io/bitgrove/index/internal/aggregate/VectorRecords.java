package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.evaluate.ValueKeys;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.sort.RowFormat;
import io.bitgrove.index.internal.value.Keys;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes computed values into records for sorting: as keys, whose unsigned bytes compare as the values do, or to be read back. */
final class VectorRecords {
    private VectorRecords() {}

    static void writeKey(Vector values, int row, boolean descending, boolean nullsFirst, ByteWriter out) {
        if (values.isNull(row)) {
            out.writeByte(nullsFirst ? 0 : 2);
            return;
        }
        out.writeByte(1);
        int flip = descending ? -1 : 0;
        if (!values.hasObjects()) {
            writeNumber(ValueKeys.keyOf(values, row), flip, out);
            return;
        }
        switch (requireNonNull(values.get(row))) {
            case String text -> writeText(text, flip, out);
            case List<?> tags -> {
                for (Object tag : tags) {
                    out.writeByte(1 ^ flip);
                    writeText((String) tag, flip, out);
                }
                out.writeByte(flip);
            }
            default -> writeNumber(values.decimal(row).unscaledValue(), flip, out);
        }
    }

    static void writeValue(Vector values, int row, ByteWriter out) {
        out.writeByte(values.isNull(row) ? 0 : values.hasObjects() ? 2 : 1);
        if (values.isNull(row)) {
            return;
        }
        if (!values.hasObjects()) {
            out.writeVarLong(values.key(row));
        } else if (values.get(row) instanceof String text) {
            out.writeString(text);
        } else {
            out.writeSized(values.decimal(row).unscaledValue().toByteArray());
        }
    }

    /** Sets a row to what {@link #writeValue} wrote. */
    static void readValue(ByteReader in, Vector values, int row) {
        int form = in.readByte();
        SqlType type = values.type();
        if (form == 0) {
            values.setNull(row);
        } else if (form == 2) {
            values.set(
                    row,
                    type.is(SqlType.Kind.VARCHAR)
                            ? in.readString()
                            : new BigDecimal(new BigInteger(in.readSized()), type.scale()));
        } else if (type.is(SqlType.Kind.DOUBLE)) {
            values.doubles()[row] = Keys.toDouble(in.readVarLong());
        } else if (values.hasObjects()) {
            values.set(row, BigDecimal.valueOf(in.readVarLong(), type.scale()));
        } else {
            values.longs()[row] = in.readVarLong();
        }
    }

    private static void writeText(String text, int flip, ByteWriter out) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        RowFormat.writeText(bytes, 0, bytes.length, flip, out);
    }

    /** A byte before each number puts those that fit no long below, or above, all that do. */
    private static void writeNumber(long number, int flip, ByteWriter out) {
        out.writeByte(1 ^ flip);
        out.writeLong(Long.reverseBytes(Keys.flipSign(number)) ^ flip);
    }

    private static void writeNumber(BigInteger number, int flip, ByteWriter out) {
        if (number.bitLength() < Long.SIZE) {
            writeNumber(number.longValueExact(), flip, out);
            return;
        }
        byte[] bytes = number.toByteArray();
        out.writeByte((1 + number.signum()) ^ flip);
        writeNumber((long) number.signum() * bytes.length, flip, out);
        for (byte each : bytes) {
            out.writeByte(each ^ flip);
        }
    }
}
