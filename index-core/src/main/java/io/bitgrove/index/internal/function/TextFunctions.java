package io.bitgrove.index.internal.function;

import io.bitgrove.index.internal.tree.Expression;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions of text. Positions and lengths count code points, from 1. */
public final class TextFunctions {
    /** The most UTF-16 characters that joining or replacing may give. */
    static final int MAX_LENGTH = 1 << 24;

    private static final SqlType TEXT = SqlType.VARCHAR;
    private static final SqlType NUMBER = SqlType.BIGINT;

    private TextFunctions() {}

    static void addTo(Map<String, Function<Call, Typed>> table) {
        table.put("||", TextFunctions::join);
        table.put(
                "lower",
                call -> ofText(
                        call,
                        TEXT,
                        text -> isAscii(text) ? text.toLowerCase(Locale.ROOT) : mapped(text, Character::toLowerCase)));
        table.put(
                "upper",
                call -> ofText(
                        call,
                        TEXT,
                        text -> isAscii(text) ? text.toUpperCase(Locale.ROOT) : mapped(text, TextFunctions::upper)));
        table.put("length", TextFunctions::length);
        table.put("len", TextFunctions::length);
        table.put("char_length", TextFunctions::length);
        table.put("strlen", call -> ofText(call, NUMBER, text -> (long) text.getBytes(StandardCharsets.UTF_8).length));
        table.put("substring", TextFunctions::substring);
        table.put("substr", TextFunctions::substring);
        table.put("trim", call -> trim(call, true, true));
        table.put("ltrim", call -> trim(call, true, false));
        table.put("rtrim", call -> trim(call, false, true));
        table.put("replace", TextFunctions::replace);
        table.put(
                "split_part",
                call -> call.apply(
                        TEXT,
                        Loop.ofRow(row -> part(row.text(0), row.text(1), row.integer(2))),
                        Traits.NONE,
                        call.argumentsAs(3, TEXT, TEXT, NUMBER)));
        table.put("starts_with", call -> test(call, row -> row.text(0).startsWith(row.text(1))));
        table.put("ends_with", call -> test(call, row -> row.text(0).endsWith(row.text(1))));
        table.put(
                "contains",
                call -> call.count() == 2 && call.type(0).is(SqlType.Kind.TAGS)
                        ? TagFunctions.contains(call)
                        : test(call, row -> row.text(0).contains(row.text(1))));
        for (String name : List.of("regexp_matches", "regexp_replace", "regexp_extract")) {
            table.put(name, TextFunctions::regularExpression);
        }
    }

    /** The call's arguments are the text and the pattern. */
    public static Typed like(Call call, Expression.Like like) {
        if (!call.type(0).is(SqlType.Kind.VARCHAR)
                && !call.type(0).is(SqlType.Kind.TAGS)
                && !call.type(0).is(SqlType.Kind.NULL)) {
            throw call.error("LIKE needs text, not " + call.describe(0));
        }
        Typed pattern = call.argumentAs(1, TEXT);
        LikePattern fixed =
                pattern instanceof Typed.Constant(String text, SqlType _) ? LikePattern.of(text, like) : null;
        Loop loop = Loop.ofRow(row -> {
            LikePattern compiled = fixed != null ? fixed : LikePattern.of(row.text(1), like);
            List<?> texts = row.value(0) instanceof List<?> tags ? tags : List.of(row.text(0));
            return texts.stream()
                    .map(text -> ((String) text).getBytes(StandardCharsets.UTF_8))
                    .anyMatch(bytes -> compiled.matches(bytes, 0, bytes.length));
        });
        String name = (like.anyCase() ? "ilike" : "like")
                + (like.escape() == null ? "" : " escape " + like.escape().value());
        return call.as(name)
                .apply(SqlType.BOOLEAN, loop, fixed != null ? Traits.NONE : Traits.MAY_FAIL, call.argument(0), pattern);
    }

    static void requireLength(long length) {
        if (length > MAX_LENGTH) {
            throw new IllegalArgumentException("a computed text may have at most " + MAX_LENGTH + " characters");
        }
    }

    private static Typed regularExpression(Call call) {
        try {
            return RegularExpressions.bind(call);
        } catch (NoClassDefFoundError missing) {
            throw call.error(
                    call.name() + " needs the library com.google.re2j:re2j; on the module path, add the module re2j");
        }
    }

    private static Typed ofText(Call call, SqlType type, Function<String, Object> function) {
        return call.apply(type, Loop.ofRow(row -> function.apply(row.text(0))), Traits.NONE, call.argumentsAs(1, TEXT));
    }

    private static Typed test(Call call, Function<Loop.Row, @Nullable Object> function) {
        return call.apply(SqlType.BOOLEAN, Loop.ofRow(function), Traits.NONE, call.argumentsAs(2, TEXT, TEXT));
    }

    private static Typed join(Call call) {
        call.requireCount(2, 2);
        if (call.type(0).is(SqlType.Kind.TAGS) || call.type(1).is(SqlType.Kind.TAGS)) {
            return TagFunctions.union(call);
        }
        Loop loop = Loop.ofRow(row -> {
            requireLength((long) row.text(0).length() + row.text(1).length());
            return row.text(0) + row.text(1);
        });
        return call.apply(
                TEXT,
                loop,
                Traits.MAY_FAIL,
                Casts.convert(call.argument(0), TEXT, call.source()),
                Casts.convert(call.argument(1), TEXT, call.source()));
    }

    private static Typed length(Call call) {
        return call.count() == 1 && call.type(0).is(SqlType.Kind.TAGS)
                ? TagFunctions.size(call)
                : ofText(call, NUMBER, text -> (long) text.codePointCount(0, text.length()));
    }

    /** One code point for each, so that {@code ß} does not become {@code SS}. */
    private static String mapped(String text, IntUnaryOperator mapping) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().map(mapping).forEachOrdered(out::appendCodePoint);
        return out.toString();
    }

    private static boolean isAscii(String text) {
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits |= text.charAt(i);
        }
        return bits < 0x80;
    }

    private static int upper(int codePoint) {
        return codePoint == 'ß' ? 'ẞ' : Character.toUpperCase(codePoint);
    }

    /** A negative start counts from the end, and a negative length takes the characters before the start. */
    private static Typed substring(Call call) {
        Loop loop = Loop.ofRow(row -> {
            String text = row.text(0);
            int size = text.codePointCount(0, text.length());
            long start = Math.clamp(row.integer(1), -(1L << 40), 1L << 40);
            long length = row.count() > 2 ? Math.clamp(row.integer(2), -(1L << 41), 1L << 41) : 1L << 41;
            long first = start < 0 ? size + start : start - 1;
            int from = Math.clamp(Math.min(first, first + length), 0, size);
            int to = Math.clamp(Math.max(first, first + length), 0, size);
            return text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
        });
        return call.apply(TEXT, loop, Traits.NONE, call.argumentsAs(2, TEXT, NUMBER, NUMBER));
    }

    /** Without a second argument it removes spaces, but not tabs or line ends. */
    private static Typed trim(Call call, boolean atStart, boolean atEnd) {
        Loop loop = Loop.ofRow(row -> {
            String text = row.text(0);
            String listed = row.count() > 1 ? row.text(1) : null;
            IntPredicate removed = codePoint -> listed == null
                    ? Character.getType(codePoint) == Character.SPACE_SEPARATOR
                    : listed.indexOf(codePoint) >= 0;
            int from = 0;
            int to = text.length();
            while (atStart && from < to && removed.test(text.codePointAt(from))) {
                from = text.offsetByCodePoints(from, 1);
            }
            while (atEnd && from < to && removed.test(text.codePointBefore(to))) {
                to = text.offsetByCodePoints(to, -1);
            }
            return text.substring(from, to);
        });
        return call.apply(TEXT, loop, Traits.NONE, call.argumentsAs(1, TEXT, TEXT));
    }

    private static Typed replace(Call call) {
        Loop loop = Loop.ofRow(row -> {
            String text = row.text(0);
            String old = row.text(1);
            StringBuilder out = new StringBuilder();
            int from = 0;
            for (int at = text.indexOf(old); at >= 0 && !old.isEmpty(); at = text.indexOf(old, from)) {
                requireLength((long) out.length() + (at - from) + row.text(2).length());
                out.append(text, from, at).append(row.text(2));
                from = at + old.length();
            }
            return out.append(text, from, text.length()).toString();
        });
        return call.apply(TEXT, loop, Traits.MAY_FAIL, call.argumentsAs(3, TEXT, TEXT, TEXT));
    }

    /** A negative number counts from the end. An empty separator makes each character a part. */
    private static String part(String text, String separator, long number) {
        List<String> parts = new ArrayList<>();
        if (separator.isEmpty()) {
            text.codePoints().forEachOrdered(codePoint -> parts.add(Character.toString(codePoint)));
        } else {
            int from = 0;
            for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, from)) {
                parts.add(text.substring(from, at));
                from = at + separator.length();
            }
            parts.add(text.substring(from));
        }
        long index = number < 0 ? parts.size() + number : number - 1;
        return index >= 0 && index < parts.size() ? parts.get((int) index) : "";
    }
}
