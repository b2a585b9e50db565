package io.bitgrove.index.internal.function;

import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.dictionary.ByteAutomaton;
import io.bitgrove.index.internal.dictionary.TextDictionary;
import io.bitgrove.index.internal.tree.Expression;
import io.bitgrove.index.internal.tree.Place;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A LIKE pattern, matched against UTF-8 in time at most proportional to the text's length times the pattern's. */
public final class LikePattern {
    private static final int NO_ESCAPE = -1;

    private static final int ANY_TEXT = -1;
    private static final int ANY_CHARACTER = -2;

    /** Code points and wildcards. */
    private final int[] elements;

    private final boolean anyCase;
    private final int literalPrefix;

    private LikePattern(String pattern, int escape, boolean anyCase, Place place) {
        this.anyCase = anyCase;
        int[] source = pattern.codePoints().toArray();
        int[] parsed = new int[source.length];
        int count = 0;
        int i = 0;
        while (i < source.length) {
            int character = source[i++];
            if (character == escape) {
                if (i == source.length) {
                    throw error(place, "a pattern cannot end with its escape character");
                }
                parsed[count++] = fold(source[i++]);
            } else if (character != '%') {
                parsed[count++] = character == '_' ? ANY_CHARACTER : fold(character);
            } else if (count == 0 || parsed[count - 1] != ANY_TEXT) {
                parsed[count++] = ANY_TEXT;
            }
        }
        elements = Arrays.copyOf(parsed, count);
        int prefix = 0;
        while (!anyCase && prefix < count && elements[prefix] >= 0) {
            prefix++;
        }
        literalPrefix = prefix;
    }

    /** The pattern that a test's second operand has given. */
    public static LikePattern of(String pattern, Expression.Like like) {
        return new LikePattern(
                pattern, escapeOf(like), like.anyCase(), like.pattern().place());
    }

    /** The texts that could match. */
    public TextRange candidates() {
        byte[] prefix = new String(elements, 0, literalPrefix).getBytes(StandardCharsets.UTF_8);
        return literalPrefix == elements.length ? TextRange.only(prefix) : TextRange.startingWith(prefix);
    }

    /** Whether every one of the {@link #candidates} matches. */
    public boolean isRange() {
        int rest = elements.length - literalPrefix;
        return rest == 0 || (rest == 1 && elements[literalPrefix] == ANY_TEXT);
    }

    /** An automaton that accepts just the matching texts of a dictionary; null if the pattern has none. */
    public @Nullable ByteAutomaton automatonFor(TextDictionary texts) {
        List<byte[]> runs = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        for (int element : elements) {
            // An automaton folds ASCII only. The lower cases of İ (C4 B0) and the kelvin sign (E2 84 AA) are in ASCII.
            boolean needsFolding = anyCase
                    && (element > Byte.MAX_VALUE
                            || (element == 'i' && texts.hasByte(0xC4))
                            || (element == 'k' && texts.hasByte(0xE2)));
            if (element == ANY_CHARACTER || needsFolding) {
                return null;
            }
            if (element == ANY_TEXT) {
                runs.add(run.toString().getBytes(StandardCharsets.UTF_8));
                run.setLength(0);
            } else {
                run.appendCodePoint(element);
            }
        }
        runs.add(run.toString().getBytes(StandardCharsets.UTF_8));
        return LikeAutomaton.of(runs, anyCase);
    }

    /** Whether the valid UTF-8 from {@code from} up to {@code to} matches. */
    public boolean matches(byte[] text, int from, int to) {
        int element = 0;
        int offset = from;
        // On a mismatch only the last % takes one more character: what came before it is best matched earliest.
        int retryElement = -1;
        int retryOffset = from;
        while (offset < to) {
            if (element < elements.length && elements[element] == ANY_TEXT) {
                retryElement = ++element;
                retryOffset = offset;
                if (element == elements.length) {
                    return true;
                }
            } else if (element < elements.length
                    && (elements[element] == ANY_CHARACTER || elements[element] == fold(codePointAt(text, offset)))) {
                element++;
                offset += lengthAt(text, offset);
            } else if (retryElement >= 0) {
                element = retryElement;
                retryOffset += lengthAt(text, retryOffset);
                offset = retryOffset;
            } else {
                return false;
            }
        }
        return element == elements.length || (element == elements.length - 1 && elements[element] == ANY_TEXT);
    }

    private static int escapeOf(Expression.Like like) {
        Expression.Literal escape = like.escape();
        if (escape == null) {
            return NO_ESCAPE;
        }
        if (!(escape.value() instanceof String text) || text.codePointCount(0, text.length()) > 1) {
            throw error(escape.place(), "ESCAPE needs one character");
        }
        if (like.anyCase() && text.codePoints().anyMatch(Character::isLetter)) {
            throw error(escape.place(), "ILIKE ignores letter case, so its ESCAPE cannot be a letter");
        }
        return text.isEmpty() ? NO_ESCAPE : text.codePointAt(0);
    }

    private int fold(int codePoint) {
        return anyCase ? Character.toLowerCase(codePoint) : codePoint;
    }

    /** The leading ones of a first byte count the bytes: 1110xxxx starts three. */
    private static int lengthAt(byte[] text, int offset) {
        return text[offset] >= 0 ? 1 : Integer.numberOfLeadingZeros(~text[offset]) - 24;
    }

    private static int codePointAt(byte[] text, int offset) {
        int length = lengthAt(text, offset);
        int codePoint = length == 1 ? text[offset] : text[offset] & (0x7F >> length);
        for (int i = 1; i < length; i++) {
            codePoint = (codePoint << 6) | (text[offset + i] & 0x3F);
        }
        return codePoint;
    }

    private static QueryException error(Place place, String problem) {
        return new QueryException(place.describe(problem));
    }
}
