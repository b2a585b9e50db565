package io.bitgrove.index.internal.sql;

import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.text.ValueText;
import io.bitgrove.index.internal.tree.Place;
import java.util.List;

/** Cuts SQL text into tokens, passing over white space and comments. */
final class Lexer {
    private static final List<String> TWO_CHARACTER_SYMBOLS = List.of("<=", ">=", "<>", "!=", "==", "||", "::", "//");
    private static final String SYMBOLS = "=<>(),;*+-/%.?[]";

    private final String sql;
    private int offset;

    Lexer(String sql, int offset) {
        this.sql = sql;
        this.offset = offset;
    }

    Token next() {
        skipBlanks();
        int start = offset;
        if (offset == sql.length()) {
            return new Token(Token.Kind.END, "", start, start);
        }
        char first = sql.charAt(offset);
        if (first == '\'' || first == '"') {
            return quoted(first);
        }
        if (isDigit(offset) || (first == '.' && isDigit(offset + 1))) {
            return number();
        }
        if (isWordPart(offset) && first != '$') {
            while (isWordPart(offset)) {
                offset++;
            }
            return token(Token.Kind.WORD, start);
        }
        for (String symbol : TWO_CHARACTER_SYMBOLS) {
            if (first == symbol.charAt(0) && sql.startsWith(symbol, offset)) {
                offset += 2;
                return token(Token.Kind.SYMBOL, start);
            }
        }
        if (SYMBOLS.indexOf(first) < 0) {
            boolean wrongQuote = "`[‘’“”".indexOf(first) >= 0;
            throw error(
                    start,
                    "unexpected character " + ValueText.describe(String.valueOf(first))
                            + (wrongQuote ? "; text goes in 'single quotes' and names in \"double quotes\"" : ""));
        }
        offset++;
        return token(Token.Kind.SYMBOL, start);
    }

    private void skipBlanks() {
        while (offset < sql.length()) {
            if (isBlank(sql.charAt(offset))) {
                offset++;
            } else if (sql.startsWith("--", offset)) {
                while (offset < sql.length() && sql.charAt(offset) != '\n' && sql.charAt(offset) != '\r') {
                    offset++;
                }
            } else if (sql.startsWith("/*", offset)) {
                skipBlockComment();
            } else {
                return;
            }
        }
    }

    /** These nest, as the standard has it. */
    private void skipBlockComment() {
        int start = offset;
        int depth = 0;
        do {
            if (offset >= sql.length()) {
                throw error(start, "this comment is never closed with */");
            }
            int change = sql.startsWith("/*", offset) ? 1 : sql.startsWith("*/", offset) ? -1 : 0;
            depth += change;
            offset += change == 0 ? 1 : 2;
        } while (depth > 0);
    }

    private Token quoted(char quote) {
        int start = offset;
        StringBuilder text = new StringBuilder();
        while (true) {
            int close = sql.indexOf(quote, offset + 1);
            if (close < 0) {
                throw error(start, "this quote is never closed");
            }
            text.append(sql, offset + 1, close);
            offset = close + 1;
            if (offset == sql.length() || sql.charAt(offset) != quote) {
                return new Token(
                        quote == '"' ? Token.Kind.QUOTED_NAME : Token.Kind.STRING, text.toString(), start, offset);
            }
            text.append(quote);
        }
    }

    private Token number() {
        int start = offset;
        skipDigits();
        if (isOneOf(offset, ".")) {
            offset++;
            skipDigits();
        }
        int exponentDigits = offset + (isOneOf(offset + 1, "+-") ? 2 : 1);
        if (isOneOf(offset, "eE") && isDigit(exponentDigits)) {
            offset = exponentDigits;
            skipDigits();
        }
        if (isWordPart(offset) || isOneOf(offset, ".")) {
            throw error(start, "this is not a number; a name that starts with a digit goes in double quotes");
        }
        return token(Token.Kind.NUMBER, start);
    }

    private void skipDigits() {
        while (isDigit(offset) || (isOneOf(offset, "_") && isDigit(offset - 1) && isDigit(offset + 1))) {
            offset++;
        }
    }

    private boolean isOneOf(int at, String characters) {
        return at < sql.length() && characters.indexOf(sql.charAt(at)) >= 0;
    }

    private boolean isDigit(int at) {
        return at < sql.length() && sql.charAt(at) >= '0' && sql.charAt(at) <= '9';
    }

    private boolean isWordPart(int at) {
        if (at >= sql.length()) {
            return false;
        }
        char character = sql.charAt(at);
        return character < 0x80
                ? Character.isLetterOrDigit(character) || character == '_' || character == '$'
                : !isBlank(character) && "‘’“”".indexOf(character) < 0;
    }

    /** No-break spaces and byte-order marks count: they come with pasted text and saved files. */
    private static boolean isBlank(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character) || character == '\uFEFF';
    }

    private Token token(Token.Kind kind, int start) {
        return new Token(kind, sql.substring(start, offset), start, offset);
    }

    private QueryException error(int at, String problem) {
        return new QueryException(new Place(sql, at).describe(problem));
    }
}
