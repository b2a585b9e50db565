package io.bitgrove.index.internal.segment;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.LongNumbering;
import io.bitgrove.index.internal.value.TextNumbering;
import org.jspecify.annotations.Nullable;

/** Reads the values of one column's codes so that they can be compared with another segment's. For one thread. */
final class ValueCursor {
    private final @Nullable TextReader texts;
    private final @Nullable KeyCoding keys;
    private long key;

    ValueCursor(SegmentColumn column) {
        texts = column.isText() ? column.texts().reader() : null;
        keys = column.isText() ? null : column.keys();
    }

    /** Moves to a code's value, and returns this. */
    ValueCursor seek(int code) {
        if (texts != null) {
            texts.seek(code);
        } else {
            key = requireNonNull(keys).key(code);
        }
        return this;
    }

    int compareTo(ValueCursor other) {
        return texts == null ? Long.compare(key, other.key) : texts.compareWith(requireNonNull(other.texts));
    }

    /** The number that the value has, or now gets, in whichever of the two suits its type. */
    int numberIn(LongNumbering keyNumbers, TextNumbering textNumbers) {
        return texts == null ? keyNumbers.add(key) : texts.numberIn(textNumbers);
    }

    /** As {@link #numberIn}, but −1 if the value has none. */
    int findIn(LongNumbering keyNumbers, TextNumbering textNumbers) {
        return texts == null ? keyNumbers.find(key) : textNumbers.find(texts.bytes(), texts.start(), texts.length());
    }

    Object value(ColumnType type) {
        return texts == null ? Keys.toValue(type, key) : texts.value(type);
    }
}
