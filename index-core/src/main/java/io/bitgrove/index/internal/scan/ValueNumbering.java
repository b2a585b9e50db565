package io.bitgrove.index.internal.scan;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.dictionary.TextDictionary;
import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.evaluate.ValueKeys;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Ordinals;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.TextList;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the values of one column a long that means the same in every segment: its ordinal if it has {@link Ordinals}; otherwise its key, or for text a number in the
 * order of first sight. Without ordinals, numbers can be compared and turned into codes from many threads while nothing is added.
 */
public final class ValueNumbering {
    private final SqlType valueType;
    private final ColumnType type;
    private @Nullable TextNumbering texts;
    private final @Nullable Ordinals ordinals;
    private final Ordinals.@Nullable Reader ordinalValues;
    private @Nullable TextReader reader;

    // The ordinals of the codes of the column that was last read.
    private @Nullable SegmentColumn mapped;
    private int[] map = {};

    public ValueNumbering(ColumnType type) {
        this(SqlType.of(type));
    }

    /** For computed values too; those that may not fit a long are numbered as {@link ValueKeys} spells them. */
    public ValueNumbering(SqlType valueType) {
        this(valueType, null);
    }

    /** With ordinals, it can only number a column's codes, and compare and read those numbers. */
    public ValueNumbering(SqlType valueType, @Nullable Ordinals ordinals) {
        this.ordinals = ordinals;
        ordinalValues = ordinals == null ? null : ordinals.reader();
        this.valueType = valueType;
        type = ValueKeys.typeFor(valueType);
        texts = TagSets.isText(type) && ordinals == null ? new TextNumbering() : null;
    }

    public ColumnType type() {
        return type;
    }

    /** For a text column, what numbers its texts. */
    public TextNumbering texts() {
        return requireNonNull(texts);
    }

    /** The number of a code's value. */
    public long of(SegmentColumn column, long code) {
        if (ordinals != null) {
            if (!column.equals(mapped)) {
                mapped = column;
                map = ordinals.mapOf(column);
            }
            return map[(int) code];
        }
        return texts == null
                ? column.keys().key(code)
                : read(column.texts(), code).numberIn(texts);
    }

    /** Whether it keeps the texts that it has numbered, so that its numbers mean nothing to another. */
    public boolean numbersTexts() {
        return texts != null;
    }

    /** With room for its arrays to double. */
    public long heapBytes() {
        return texts == null ? 0 : 2 * texts.heapBytes();
    }

    /** Forgets the texts that it has numbered. */
    public void clear() {
        texts = texts == null ? null : new TextNumbering();
    }

    /** The same for one value in every numbering of the same type and ordinals. */
    public long hash(long number) {
        return texts == null ? number : texts.texts().hash((int) number);
    }

    /** Writes a value, for another numbering of the same type and ordinals to {@link #read}. */
    public void write(long number, ByteWriter out) {
        if (texts == null) {
            out.writeLong(number);
        } else {
            TextList list = texts.texts();
            out.writeVarLong(list.length((int) number));
            out.write(list.bytes(), list.start((int) number), list.length((int) number));
        }
    }

    /** As {@link #write}, for the first {@code count} of these. */
    public void writeAll(long[] numbers, int count, ByteWriter out) {
        if (texts == null) {
            out.writeLongs(numbers, 0, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            write(numbers[i], out);
        }
    }

    public long read(ByteReader in) {
        if (texts == null) {
            return in.readLong();
        }
        byte[] text = in.readSized();
        return texts.add(text, 0, text.length);
    }

    /** Whether a value's number is its key. */
    public boolean usesKeys() {
        return texts == null && ordinals == null;
    }

    /** The number of a computed value that is not null. */
    public long of(Vector values, int row) {
        if (texts == null) {
            return values.key(row);
        }
        byte[] bytes = ValueKeys.bytesOf(values, row);
        return texts.add(bytes, 0, bytes.length);
    }

    /** The values that have these numbers. */
    public Vector vectorOf(long[] numbers) {
        if (texts == null) {
            return Vector.ofKeys(valueType, numbers, numbers.length);
        }
        Vector values = Vector.allocate(valueType.is(SqlType.Kind.TAGS) ? SqlType.VARCHAR : valueType, numbers.length);
        for (int i = 0; i < numbers.length; i++) {
            values.set(i, value(numbers[i]));
        }
        return values;
    }

    /** Replaces so many codes by the numbers of their values. */
    public void replaceCodes(SegmentColumn column, long[] codes, int count) {
        if (ordinals != null) {
            int[] ofCode = ordinals.mapOf(column);
            for (int i = 0; i < count; i++) {
                codes[i] = ofCode[(int) codes[i]];
            }
            return;
        }
        if (texts == null) {
            column.keys().keys(codes, count, codes);
            return;
        }
        for (int i = 0; i < count; i++) {
            codes[i] = of(column, codes[i]);
        }
    }

    /** The number here of a value that another has numbered. */
    public long adopt(ValueNumbering other, long number) {
        return texts == null ? number : texts.add(other.texts().texts(), (int) number);
    }

    /** The value, as a Java object. A tag column's numbers must be of single tags. */
    public Object value(long number) {
        if (ordinalValues != null) {
            return ordinalValues.value((int) number);
        }
        return texts == null
                ? Keys.toValue(type, number)
                : ValueKeys.restore(valueType, texts.texts().string((int) number));
    }

    /** Compares two values. −0.0 is below 0.0 here. */
    public int compare(long left, long right) {
        if (ordinalValues != null) {
            return ordinalValues.compare((int) left, (int) right);
        }
        return texts == null
                ? Long.compare(left, right)
                : texts.texts().compare((int) left, texts.texts(), (int) right);
    }

    /** Compares a code's value with a numbered one. */
    public int compare(SegmentColumn column, long code, long number) {
        if (ordinals != null) {
            return compare(of(column, code), number);
        }
        return texts == null
                ? Long.compare(column.keys().key(code), number)
                : read(column.texts(), code)
                        .compareTo(
                                texts.texts().bytes(),
                                texts.texts().start((int) number),
                                texts.texts().length((int) number));
    }

    public void sort(long[] numbers, int from, int to) {
        if (texts == null) {
            Arrays.sort(numbers, from, to);
            return;
        }
        long[] sorted = Arrays.stream(numbers, from, to)
                .boxed()
                .sorted(this::compare)
                .mapToLong(Long::longValue)
                .toArray();
        System.arraycopy(sorted, 0, numbers, from, sorted.length);
    }

    /** The codes of a column, which has some value, that stand for values below a numbered one or, if asked, equal to it. */
    public RangeSet codesBelow(SegmentColumn column, long number, boolean orEqual) {
        if (texts == null) {
            long last = Keys.flipSign(number);
            return !orEqual && last == 0
                    ? RangeSet.EMPTY
                    : column.keys().codes(RangeSet.of(0, orEqual ? last : last - 1));
        }
        TextList list = texts.texts();
        int start = list.start((int) number);
        // The text just after another is that and a zero byte.
        byte[] bound = Arrays.copyOf(
                Arrays.copyOfRange(list.bytes(), start, start + list.length((int) number)),
                list.length((int) number) + (orEqual ? 1 : 0));
        int below = column.texts().countBelow(bound);
        return below == 0 ? RangeSet.EMPTY : RangeSet.of(0, below - 1);
    }

    private TextReader read(TextDictionary dictionary, long code) {
        if (reader == null || !reader.dictionary().equals(dictionary)) {
            reader = dictionary.reader();
        }
        return reader.seek((int) code);
    }
}
