package io.bitgrove.index.internal.function;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.bitgrove.index.internal.text.ValueText;
import java.util.Set;
import java.util.function.Function;

/** The functions of regular expressions, in RE2's syntax. Each search takes time linear in the text. Only this class needs RE2/J. */
final class RegularExpressions {
    private static final SqlType TEXT = SqlType.VARCHAR;

    private RegularExpressions() {}

    static Typed bind(Call call) {
        return switch (call.name()) {
            case "regexp_matches" -> {
                Typed[] arguments = call.argumentsAs(2, TEXT, TEXT, TEXT);
                Function<Loop.Row, Matcher> matchers = matchers(call, options(call, 2));
                yield call.apply(
                        SqlType.BOOLEAN, Loop.ofRow(row -> matchers.apply(row).find()), traits(call), arguments);
            }
            case "regexp_replace" -> {
                Typed[] arguments = call.argumentsAs(3, TEXT, TEXT, TEXT, TEXT);
                String options = options(call, 3);
                Function<Loop.Row, Matcher> matchers = matchers(call, options);
                Loop loop = Loop.ofRow(
                        row -> replace(matchers.apply(row), row.text(0), row.text(2), options.contains("g")));
                yield call.apply(TEXT, loop, Traits.MAY_FAIL, arguments);
            }
            default -> {
                Typed[] arguments = call.argumentsAs(2, TEXT, TEXT, SqlType.BIGINT, TEXT);
                Function<Loop.Row, Matcher> matchers = matchers(call, options(call, 3));
                Loop loop = Loop.ofRow(row -> {
                    Matcher matcher = matchers.apply(row);
                    return matcher.find() ? group(matcher, row.count() > 2 ? row.integer(2) : 0) : "";
                });
                yield call.apply(TEXT, loop, traits(call), arguments);
            }
        };
    }

    private static Set<Call.Trait> traits(Call call) {
        return call.argument(1) instanceof Typed.Constant ? Traits.NONE : Traits.MAY_FAIL;
    }

    private static String options(Call call, int index) {
        String options = call.count() > index && call.constant(index, TEXT) instanceof String given ? given : "";
        if (!options.chars().allMatch(option -> "cigslmnp".indexOf(option) >= 0)) {
            throw call.error(
                    "the options of a regular expression are c, i, g, l and s, not " + ValueText.describe(options));
        }
        return options;
    }

    /** A constant pattern is compiled once, and so is checked before any row is read. */
    private static Function<Loop.Row, Matcher> matchers(Call call, String options) {
        if (!(call.argument(1) instanceof Typed.Constant(String text, SqlType _))) {
            return row -> compile(row.text(1), options).matcher(row.text(0));
        }
        try {
            Pattern pattern = compile(text, options);
            return row -> pattern.matcher(row.text(0));
        } catch (IllegalArgumentException malformed) {
            throw call.error("cannot use " + ValueText.describe(text) + ": " + malformed.getMessage());
        }
    }

    private static Pattern compile(String pattern, String options) {
        boolean anyCase = options.lastIndexOf('i') > options.lastIndexOf('c');
        int flags = (anyCase ? Pattern.CASE_INSENSITIVE : 0) | (options.contains("s") ? Pattern.DOTALL : 0);
        PatternSize.check(options.contains("l") ? "" : pattern);
        try {
            return Pattern.compile(options.contains("l") ? Pattern.quote(pattern) : pattern, flags);
        } catch (PatternSyntaxException malformed) {
            throw new IllegalArgumentException("it is no regular expression: " + malformed.getDescription(), malformed);
        }
    }

    private static String group(Matcher matcher, long number) {
        String text = number >= 0 && number <= matcher.groupCount() ? matcher.group((int) number) : null;
        return text == null ? "" : text;
    }

    /** An empty match just after another match is passed over. */
    private static String replace(Matcher matcher, String text, String replacement, boolean all) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        int lastEnd = -1;
        int from = 0;
        while (from <= text.length() && matcher.find(from)) {
            if (matcher.end() > lastEnd) {
                out.append(text, copied, matcher.start());
                expand(matcher, replacement, out);
                copied = matcher.end();
                lastEnd = copied;
            }
            if (!all || matcher.end() == text.length()) {
                break;
            }
            from = matcher.end() > matcher.start() ? matcher.end() : text.offsetByCodePoints(matcher.end(), 1);
        }
        return out.append(text, copied, text.length()).toString();
    }

    /** {@code \1} stands for a group, and {@code \\} for a backslash. */
    private static void expand(Matcher matcher, String replacement, StringBuilder out) {
        int i = 0;
        while (i < replacement.length()) {
            char character = replacement.charAt(i++);
            char next = character == '\\' && i < replacement.length() ? replacement.charAt(i++) : 0;
            if (character != '\\' || next == '\\') {
                out.append(character);
            } else if (next >= '0' && next <= '9' && next - '0' <= matcher.groupCount()) {
                out.append(group(matcher, next - '0'));
            } else {
                throw new IllegalArgumentException("a backslash in the replacement must be doubled, or name a group");
            }
            TextFunctions.requireLength(out.length());
        }
    }
}
