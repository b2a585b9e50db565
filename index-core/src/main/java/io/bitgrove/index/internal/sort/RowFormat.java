package io.bitgrove.index.internal.sort;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.TextList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes a row as a record whose unsigned bytes compare as the sort keys do, and then as the row's number does.
 *
 * <pre>
 * for each key:    a byte that places nulls, then 8 big-endian bytes, or the text's bytes plus one and a zero;
 *                  all but the first inverted if descending
 * the row number:  8 big-endian bytes
 * for each value:  0 if null; else 1, then its key as a varint, or its text's length and bytes
 * the length of the keys:  4 big-endian bytes
 * </pre>
 */
public final class RowFormat {
    private final IntFunction<ColumnType> types;
    private final List<SortKey> keys;
    private final List<Integer> values;

    /** Keys and values name columns by numbers that {@code types} and the rows to be written understand. */
    public RowFormat(IntFunction<ColumnType> types, List<SortKey> keys, List<Integer> values) {
        this.types = types;
        this.keys = keys;
        this.values = values;
    }

    /** Replaces the content of {@code out} with a row's record. */
    public void write(Cells cells, int row, long number, ByteWriter out) {
        writeKeys(cells, row, out);
        int keysLength = out.size();
        out.writeLong(Long.reverseBytes(number));
        for (int column : values) {
            writeValue(column, cells, row, out);
        }
        out.setInt(out.skip(Integer.BYTES), Integer.reverseBytes(keysLength));
    }

    /** As {@link #write}, for just the start of the record, which is enough to rule a row out. */
    public void writeKeys(Cells cells, int row, ByteWriter out) {
        out.clear();
        for (SortKey key : keys) {
            writeKey(key, cells, row, out);
        }
    }

    /** Gives a record's values to the sink, numbered from 0. */
    public void read(byte[] record, CellSink sink) {
        ByteReader in = new ByteReader(record, keysLength(record) + Long.BYTES);
        for (int i = 0; i < values.size(); i++) {
            if (in.readByte() == 0) {
                sink.setNull(i);
            } else if (TagSets.isText(types.apply(values.get(i)))) {
                byte[] text = in.readSized();
                sink.setText(i, text, 0, text.length);
            } else {
                sink.setKey(i, in.readVarLong());
            }
        }
    }

    /** A record's values, as the Java types that {@link ColumnType} names. */
    public @Nullable Object[] toObjects(byte[] record) {
        @Nullable Object[] row = new Object[values.size()];
        read(record, new CellSink() {
            @Override
            public void setNull(int column) {
                row[column] = null;
            }

            @Override
            public void setKey(int column, long key) {
                row[column] = Keys.toValue(types.apply(values.get(column)), key);
            }

            @Override
            public void setText(int column, byte[] utf8, int from, int length) {
                row[column] = TagSets.toValue(types.apply(values.get(column)), utf8, from, length);
            }
        });
        return row;
    }

    /** Writes UTF-8 as a sort key, with each byte inverted if {@code flip} is −1 and not 0. */
    public static void writeText(byte[] text, int from, int length, int flip, ByteWriter out) {
        int start = out.skip(length + 1L);
        byte[] record = out.array();
        for (int i = 0; i < length; i++) {
            record[start + i] = (byte) ((text[from + i] + 1) ^ flip);
        }
        record[start + length] = (byte) flip;
    }

    public static boolean isFirstKeyNull(byte[] record) {
        return record[0] != 1;
    }

    /** A first key that is no text and not null; inverted if it is descending. */
    public static long firstKey(byte[] record) {
        return Keys.flipSign(ByteBuffer.wrap(record).getLong(1));
    }

    public static long numberOf(byte[] record) {
        return ByteBuffer.wrap(record).getLong(keysLength(record));
    }

    public static boolean haveEqualKeys(byte[] first, byte[] second) {
        return Arrays.equals(first, 0, keysLength(first), second, 0, keysLength(second));
    }

    private static int keysLength(byte[] record) {
        return ByteBuffer.wrap(record).getInt(record.length - Integer.BYTES);
    }

    private void writeKey(SortKey key, Cells cells, int row, ByteWriter out) {
        if (cells.isNull(key.column(), row)) {
            out.writeByte(key.nullsFirst() ? 0 : 2);
            return;
        }
        out.writeByte(1);
        ColumnType type = types.apply(key.column());
        long value = cells.key(key.column(), row);
        int flip = key.descending() ? -1 : 0;
        if (!TagSets.isText(type)) {
            out.writeLong(Long.reverseBytes(Keys.flipSign(Keys.forEquality(type, value))) ^ flip);
            return;
        }
        TextList texts = cells.texts(key.column());
        writeText(texts.bytes(), texts.start((int) value), texts.length((int) value), flip, out);
    }

    private void writeValue(int column, Cells cells, int row, ByteWriter out) {
        if (cells.isNull(column, row)) {
            out.writeByte(0);
            return;
        }
        out.writeByte(1);
        long value = cells.key(column, row);
        if (TagSets.isText(types.apply(column))) {
            TextList texts = cells.texts(column);
            out.writeVarLong(texts.length((int) value));
            out.write(texts.bytes(), texts.start((int) value), texts.length((int) value));
        } else {
            out.writeVarLong(value);
        }
    }
}
