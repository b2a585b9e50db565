package io.bitgrove.cli.internal.shell;

import io.bitgrove.index.internal.text.Names;
import java.util.List;
import java.util.function.Predicate;
import org.jline.reader.CompletingParsedLine;

/**
 * The name or keyword that ends at the cursor. It is matched without its quotes, and replaced with them.
 *
 * @param start where it starts in the line, at its opening quote if it has one
 * @param isCode false within a text or a comment
 * @param isReservedName tells the columns that need quotes although they are plain words
 */
record TypedWord(String line, int cursor, int start, boolean isCode, Predicate<String> isReservedName)
        implements CompletingParsedLine {
    static TypedWord before(String line, int cursor, Predicate<String> isReservedName) {
        int start = SqlOutline.of(line.substring(0, cursor)).wordStart();
        boolean isCode = start != SqlOutline.NO_WORD;
        return new TypedWord(line, cursor, isCode ? start : cursor, isCode, isReservedName);
    }

    boolean isQuoted() {
        return start < cursor && line.charAt(start) == '"';
    }

    @Override
    public String word() {
        return line.substring(start, cursor).replaceAll("\"(\"?)", "$1");
    }

    @Override
    public int wordCursor() {
        return word().length();
    }

    @Override
    public int wordIndex() {
        return 0;
    }

    @Override
    public List<String> words() {
        return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
        String text = candidate.toString();
        if (!isQuoted() && SqlCompleter.isPlainWord(text) && !(complete && isReservedName.test(text))) {
            return text;
        }
        String quoted = Names.quote(text);
        // What several names have in common is left open, to be typed on.
        return complete ? quoted : quoted.substring(0, quoted.length() - 1);
    }

    @Override
    public int rawWordCursor() {
        return cursor - start;
    }

    @Override
    public int rawWordLength() {
        return cursor - start;
    }
}
