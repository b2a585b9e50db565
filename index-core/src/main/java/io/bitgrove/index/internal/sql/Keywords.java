package io.bitgrove.index.internal.sql;

import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.text.ReservedWords;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Tells keywords from names, and says what is wrong with those that start something we do not do. */
final class Keywords {
    static final String ELSEWHERE = "; use Spark, or hand the rows to another engine through Arrow";
    static final String NO_JOINS = "joins are not supported: an index is one table" + ELSEWHERE;

    /** What is said of a word that stands where the grammar does not allow it. */
    private static final Map<String, String> REFUSALS = Map.ofEntries(
            Map.entry("JOIN", NO_JOINS),
            Map.entry("UNION", "UNION is supported only inside IN (...)"),
            Map.entry("INTERSECT", "INTERSECT is supported only inside IN (...)"),
            Map.entry("EXCEPT", "EXCEPT is supported only inside IN (...)"),
            Map.entry("WITH", "WITH is not supported" + ELSEWHERE),
            Map.entry("QUALIFY", "QUALIFY is not supported" + ELSEWHERE),
            Map.entry("SELECT", "a subquery goes in brackets"),
            Map.entry("OVER", "window functions are not supported" + ELSEWHERE),
            Map.entry("COLLATE", "COLLATE is not supported"),
            Map.entry("SIMILAR", "SIMILAR TO is not supported; use LIKE or regexp_matches"));

    /** The words that may follow the amount of an INTERVAL, without a plural's S. */
    private static final Set<String> TIME_UNITS = Set.of(
            "MICROSECOND",
            "MILLISECOND",
            "SECOND",
            "MINUTE",
            "HOUR",
            "DAY",
            "WEEK",
            "MONTH",
            "QUARTER",
            "YEAR",
            "DECADE");

    private Keywords() {}

    static boolean isReserved(Token token) {
        return ReservedWords.contains(token.text());
    }

    static boolean isTimeUnit(Token token) {
        String word = token.upperCase();
        return TIME_UNITS.contains(word.endsWith("S") ? word.substring(0, word.length() - 1) : word);
    }

    /** Why an unexpected token cannot be accepted, if it starts a known piece of SQL. */
    static @Nullable String refusal(Token token) {
        boolean bare = token.kind() == Token.Kind.WORD || token.kind() == Token.Kind.SYMBOL;
        return bare ? REFUSALS.get(token.upperCase()) : null;
    }

    /** The keyword that a word may be a slip for. */
    static @Nullable String nearest(Token token) {
        if (token.kind() != Token.Kind.WORD || token.text().length() < 3 || isReserved(token)) {
            return null;
        }
        return Names.nearest(token.text(), new TreeSet<>(ReservedWords.IN_USE));
    }
}
