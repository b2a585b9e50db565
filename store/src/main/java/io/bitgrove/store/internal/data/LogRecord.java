package io.bitgrove.store.internal.data;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.build.StoredValues;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.update.Changes;
import io.bitgrove.index.internal.update.Edit;
import io.bitgrove.index.internal.value.TagSets;
import org.jspecify.annotations.Nullable;

/**
 * The changes of one commit, in {@link StopBits} numbers. A log belongs to one manifest, and names only its columns.
 *
 * <pre>
 * row count; for each row, ascending:
 *     2 * (its id less the one before, or less 0), plus 1 if it has the same edit as that one; if not, then
 *     0 if it is deleted; otherwise the count of columns that it sets, and for each, in the manifest's order:
 *         2 * the column's id, plus 1 for null; if not null, then a key, or a length and that many bytes
 * </pre>
 */
public final class LogRecord {
    /** Below this a record fits in a few pages, and compressing it would only slow the commit. */
    private static final int WORTH_COMPRESSING = 1 << 14;

    private LogRecord() {}

    /** The value to store. */
    public static byte[] seal(Key key, Changes changes, ColumnIds columns) {
        byte[] bytes = encode(changes, columns);
        return bytes.length < WORTH_COMPRESSING ? Envelope.raw(key, bytes) : Envelope.compressed(key, bytes);
    }

    public static byte[] encode(Changes changes, ColumnIds columns) {
        ByteWriter out = new ByteWriter(Math.max(64, 4 * changes.size()));
        StopBits.write(out, changes.size());
        long previous = 0;
        for (int row = 0; row < changes.size(); row++) {
            StopBits.write(out, 2 * (changes.ids()[row] - previous) + (changes.repeatsAt(row) ? 1 : 0));
            previous = changes.ids()[row];
            if (!changes.repeatsAt(row)) {
                write(changes.edits()[row], columns, out);
            }
        }
        return out.toArray();
    }

    /** Malformed bytes throw a {@link RuntimeException}, before anything large is allocated. */
    public static Changes decode(byte[] bytes, TableSettings settings) {
        ByteReader in = new ByteReader(bytes, 0);
        long[] ids = new long[readCount(in)];
        Edit[] edits = new Edit[ids.length];
        long previous = 0;
        for (int row = 0; row < ids.length; row++) {
            long step = StopBits.read(in);
            require(row == 0 ? step >= 0 && step % 2 == 0 : step >= 2);
            ids[row] = Math.addExact(previous, step / 2);
            previous = ids[row];
            edits[row] = step % 2 == 1 ? edits[row - 1] : read(in, settings);
        }
        require(in.remaining() == 0 && previous < Long.MAX_VALUE / 2);
        return new Changes(ids, edits);
    }

    private static void write(Edit edit, ColumnIds columns, ByteWriter out) {
        StopBits.write(out, edit.size());
        for (int i = 0; i < edit.size(); i++) {
            Object value = edit.value(i);
            StopBits.write(out, 2L * columns.idAt(edit.column(i)) + (value == null ? 1 : 0));
            if (value instanceof byte[] text) {
                StopBits.write(out, text.length);
                out.write(text, 0, text.length);
            } else if (value instanceof Long key) {
                StopBits.write(out, key);
            }
        }
    }

    private static Edit read(ByteReader in, TableSettings settings) {
        int[] columns = new int[readCount(in)];
        @Nullable Object[] values = new Object[columns.length];
        for (int i = 0; i < columns.length; i++) {
            long field = StopBits.read(in);
            require(field >= 0 && field / 2 < settings.ids().next());
            columns[i] = settings.ids().positionOf((int) (field / 2));
            require(columns[i] != ColumnIds.NO_POSITION && (i == 0 || columns[i] > columns[i - 1]));
            if (field % 2 == 1) {
                require(columns[i] != settings.key());
            } else {
                values[i] = readValue(in, settings.column(columns[i]).type());
            }
        }
        return columns.length == 0 ? Edit.GONE : Edit.of(columns, values);
    }

    private static Object readValue(ByteReader in, ColumnType type) {
        Object value;
        if (TagSets.isText(type)) {
            byte[] text = new byte[readCount(in)];
            in.read(text, 0, text.length);
            value = text;
        } else {
            value = StopBits.read(in);
        }
        if (!StoredValues.isValid(type, value)) {
            throw new IllegalArgumentException("a value is no " + type);
        }
        return value;
    }

    /** A number of things that each take a byte or more. */
    private static int readCount(ByteReader in) {
        long count = StopBits.read(in);
        require(count >= 0 && count <= in.remaining());
        return (int) count;
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("a number is out of range");
        }
    }
}
