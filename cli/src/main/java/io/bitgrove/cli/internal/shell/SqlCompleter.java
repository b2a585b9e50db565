package io.bitgrove.cli.internal.shell;

import io.bitgrove.cli.internal.terminal.Visible;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.text.ReservedWords;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Offers the columns and, once a word has been begun, the keywords. */
final class SqlCompleter implements Completer {
    private static final Set<String> UNRESERVED = Set.of(
            "AVG",
            "BITMAP",
            "BY",
            "COUNT",
            "DATE",
            "DATE_TRUNC",
            "ELSE",
            "END",
            "FILTER",
            "INTERVAL",
            "MAX",
            "MEDIAN",
            "MIN",
            "QUANTILE_DISC",
            "ROWID",
            "SUM",
            "THEN",
            "TIMESTAMP");

    /** These are not offered where a column could be meant. */
    private static final Set<String> RARE = Set.of("CASE", "EXCEPT", "INTERSECT", "UNION");

    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

    private final Schema schema;

    SqlCompleter(Schema schema) {
        this.schema = schema;
    }

    /** A column's name as SQL must have it. */
    static String spell(String name) {
        return isPlainWord(name) && !ReservedWords.contains(name) ? name : Names.quote(name);
    }

    static boolean isPlainWord(String text) {
        return PLAIN_WORD.matcher(text).matches();
    }

    /** Whether a candidate is a column that is named like a reserved word, and not that keyword. */
    boolean isReservedName(String candidate) {
        return ReservedWords.contains(candidate) && schema.names().contains(candidate);
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        TypedWord typed = TypedWord.before(line.line(), line.cursor(), this::isReservedName);
        if (!typed.isCode()) {
            return;
        }
        for (String name : schema.names()) {
            // The editor would pass control characters on to the terminal.
            if (Visible.line(name).equals(name)) {
                candidates.add(new Candidate(name, spell(name), null, null, null, null, true));
            }
        }
        if (!typed.isQuoted() && !typed.word().isEmpty()) {
            Stream.concat(ReservedWords.IN_USE.stream(), UNRESERVED.stream())
                    .filter(keyword -> ReservedWords.IN_USE.contains(keyword) || schema.indexOf(keyword) < 0)
                    .filter(keyword -> !RARE.contains(keyword)
                            || schema.names().stream()
                                    .noneMatch(name -> Names.fold(name).startsWith(Names.fold(typed.word()))))
                    .forEach(keyword -> candidates.add(new Candidate(keyword)));
        }
    }
}
