package io.bitgrove.index.internal.text;

import java.util.Locale;
import java.util.Set;

/** The words of SQL that cannot be a bare name. Released names must go on working, so none may be added. */
public final class ReservedWords {
    /** Those that the grammar uses, in upper case. */
    public static final Set<String> IN_USE = Set.of(
            "SELECT",
            "FROM",
            "WHERE",
            "AND",
            "OR",
            "NOT",
            "IN",
            "IS",
            "NULL",
            "LIKE",
            "ILIKE",
            "ISNULL",
            "NOTNULL",
            "BETWEEN",
            "AS",
            "LIMIT",
            "OFFSET",
            "TRUE",
            "FALSE",
            "GROUP",
            "ORDER",
            "HAVING",
            "DISTINCT",
            "ASC",
            "DESC",
            "CASE",
            "UNION",
            "INTERSECT",
            "EXCEPT");

    private static final Set<String> UNSUPPORTED = Set.of("JOIN", "WITH", "QUALIFY");

    private ReservedWords() {}

    /** Whether a word, in any letter case, must be quoted to be a name. */
    public static boolean contains(String text) {
        String word = text.toUpperCase(Locale.ROOT);
        return IN_USE.contains(word) || UNSUPPORTED.contains(word);
    }
}
