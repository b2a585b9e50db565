package io.bitgrove.index.internal.sql;

import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.text.ValueText;
import java.util.Locale;

/**
 * A word, name, constant or symbol of SQL text.
 *
 * @param text as written; for quoted names and strings, what the quotes hold
 */
record Token(Kind kind, String text, int start, int end) {
    enum Kind {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        SYMBOL,
        END
    }

    /** Whether this is the symbol, or in any letter case the unquoted word. */
    boolean is(String wordOrSymbol) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(wordOrSymbol);
    }

    /** Whether an operand could start with this, and so it cannot follow one. */
    boolean startsOperand() {
        return switch (kind) {
            case WORD ->
                !Keywords.isReserved(this) || is("NULL") || is("TRUE") || is("FALSE") || is("NOT") || is("CASE");
            case QUOTED_NAME, STRING, NUMBER -> true;
            case SYMBOL -> is("(") || is("[") || is("?");
            case END -> false;
        };
    }

    String upperCase() {
        return text.toUpperCase(Locale.ROOT);
    }

    /** For "found ..." in a message. */
    String describe() {
        return switch (kind) {
            case END -> "the end of the statement";
            case QUOTED_NAME -> Names.quote(text);
            default -> ValueText.describe(text);
        };
    }
}
