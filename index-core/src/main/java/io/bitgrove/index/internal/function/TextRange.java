package io.bitgrove.index.internal.function;

import io.bitgrove.index.internal.tree.Operator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The texts from {@code start} up to but excluding {@code end}, in the order of their bytes. The text just after
 * {@code t} is {@code t} and a zero byte, and none has the byte 0xFF, which UTF-8 does not use.
 */
public record TextRange(byte[] start, byte[] end) {
    private static final byte[] LOWEST = {};
    private static final byte[] ABOVE_ALL = {(byte) 0xFF};

    public static TextRange only(byte[] text) {
        return new TextRange(text, append(text, 0));
    }

    static TextRange startingWith(byte[] prefix) {
        return new TextRange(prefix, append(prefix, 0xFF));
    }

    /** The texts {@code t} for which {@code t operator text} holds. */
    public static List<TextRange> where(Operator operator, byte[] text) {
        byte[] after = append(text, 0);
        return switch (operator) {
            case EQUAL -> List.of(new TextRange(text, after));
            case NOT_EQUAL -> List.of(new TextRange(LOWEST, text), new TextRange(after, ABOVE_ALL));
            case LESS -> List.of(new TextRange(LOWEST, text));
            case AT_MOST -> List.of(new TextRange(LOWEST, after));
            case GREATER -> List.of(new TextRange(after, ABOVE_ALL));
            case AT_LEAST -> List.of(new TextRange(text, ABOVE_ALL));
        };
    }

    /** Whether it holds one text, its start. */
    public boolean isSingle() {
        return end.length == start.length + 1
                && end[start.length] == 0
                && Arrays.equals(start, 0, start.length, end, 0, start.length);
    }

    /** False if no text of the range can lie between texts that start with these prefixes. */
    public boolean mayOverlap(byte[] minPrefix, byte[] maxPrefix, int prefixLength) {
        int compared = Math.min(start.length, prefixLength);
        return Arrays.compareUnsigned(end, minPrefix) > 0
                && Arrays.compareUnsigned(start, 0, compared, maxPrefix, 0, maxPrefix.length) <= 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TextRange range && Arrays.equals(start, range.start) && Arrays.equals(end, range.end);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(start) + Arrays.hashCode(end);
    }

    private static byte[] append(byte[] text, int last) {
        byte[] longer = Arrays.copyOf(text, text.length + 1);
        longer[text.length] = (byte) last;
        return longer;
    }
}
