package io.bitgrove.index.internal.function;

import io.bitgrove.index.internal.tree.Expression;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Refuses a regular expression that would be too large once compiled. RE2/J copies what is repeated, so {@code
 * ((a{1000}){1000}){1000}} would fill the heap, and it recurses over a long pattern.
 */
final class PatternSize {
    private static final int MAX_SIZE = 2000;

    private PatternSize() {}

    /** It counts characters, each as often as the counts in braces around it repeat it. */
    static void check(String pattern) {
        Deque<Long> outer = new ArrayDeque<>();
        long size = 0;
        long last = 0;
        int i = 0;
        while (i < pattern.length() && size <= MAX_SIZE && outer.size() <= Expression.MAX_DEPTH) {
            char character = pattern.charAt(i++);
            if (character == '(') {
                outer.push(size);
            } else if (character == ')' && !outer.isEmpty()) {
                last = ++size - outer.pop();
            } else if (character == '{') {
                long repeats = largestCount(pattern, i);
                size += last * (repeats - 1) + 1;
                last *= repeats;
                i = repeats > 1 ? Math.max(i, pattern.indexOf('}', i) + 1) : i;
            } else {
                i = character == '\\' ? i + 1 : character == '[' ? endOfClass(pattern, i) : i;
                size++;
                last = 1;
            }
        }
        if (size > MAX_SIZE || outer.size() > Expression.MAX_DEPTH) {
            throw new IllegalArgumentException("a regular expression may have at most " + MAX_SIZE
                    + " characters with its repeats written out, and nest " + Expression.MAX_DEPTH + " deep");
        }
    }

    /** Of {@code 3}} or {@code 3,7}}; 1 if something else stands there. */
    private static long largestCount(String pattern, int from) {
        long largest = 1;
        long number = 0;
        for (int i = from; i < pattern.length(); i++) {
            char character = pattern.charAt(i);
            if (character == '}') {
                return largest;
            }
            if (character != ',' && (character < '0' || character > '9')) {
                break;
            }
            number = character == ',' ? 0 : Math.min(MAX_SIZE + 1, 10 * number + character - '0');
            largest = Math.max(largest, number);
        }
        return 1;
    }

    private static int endOfClass(String pattern, int from) {
        int i = pattern.startsWith("^", from) ? from + 1 : from;
        i += pattern.startsWith("]", i) ? 1 : 0;
        while (i < pattern.length() && pattern.charAt(i) != ']') {
            int namedEnd = pattern.startsWith("[:", i) ? pattern.indexOf(":]", i + 2) : -1;
            i = namedEnd >= 0 ? namedEnd + 2 : i + (pattern.charAt(i) == '\\' ? 2 : 1);
        }
        return i + 1;
    }
}
