package io.bitgrove.datasets.internal.posting;

import io.bitgrove.index.DataException;
import io.bitgrove.index.internal.text.ValueText;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.LongConsumer;

/** Reads unsigned integers that are split by commas or white space. */
public final class IntegerText {
    private static final int MOST_SHOWN = 30;

    private final String name;
    private final long max;
    private final LongConsumer numbers;
    private final StringBuilder token = new StringBuilder();
    private long line = 1;
    private long column;
    private long tokenColumn;

    private IntegerText(String name, long max, LongConsumer numbers) {
        this.name = name;
        this.max = max;
        this.numbers = numbers;
    }

    /**
     * Passes on each number, in the order of the text, which is UTF-8 or starts with a byte-order mark.
     *
     * @param max the largest that is allowed, unsigned
     * @throws DataException at anything else, with its line and column
     */
    public static void read(InputStream in, String name, long max, LongConsumer numbers) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(in);
        int first = bytes.read();
        if (first < 0) {
            return;
        }
        bytes.unread(first);
        Reader reader = new InputStreamReader(bytes, first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        IntegerText text = new IntegerText(name, max, numbers);
        char[] buffer = new char[1 << 14];
        for (int length = reader.read(buffer); length >= 0; length = reader.read(buffer)) {
            for (int i = 0; i < length; i++) {
                text.accept(buffer[i]);
            }
        }
        text.endToken();
    }

    private void accept(char character) {
        column++;
        if (character == ',' || character == '\uFEFF' || Character.isWhitespace(character)) {
            endToken();
            if (character == '\n') {
                line++;
                column = 0;
            }
            return;
        }
        if (token.isEmpty()) {
            tokenColumn = column;
        }
        token.append(character);
        if (token.length() > MOST_SHOWN) {
            throw refusal();
        }
    }

    private void endToken() {
        if (token.isEmpty()) {
            return;
        }
        long value = 0;
        for (int i = 0; i < token.length(); i++) {
            int digit = token.charAt(i) - '0';
            if (digit < 0
                    || digit > 9
                    || (i > 8 && Long.compareUnsigned(value, Long.divideUnsigned(max - digit, 10)) > 0)) {
                throw refusal();
            }
            value = value * 10 + digit;
        }
        if (Long.compareUnsigned(value, max) > 0) {
            throw refusal();
        }
        numbers.accept(value);
        token.setLength(0);
    }

    private DataException refusal() {
        return new DataException(
                name + ", line " + line + ", column " + tokenColumn + ": " + ValueText.describe(token.toString())
                        + " is not a whole number from 0 to " + Long.toUnsignedString(max));
    }
}
