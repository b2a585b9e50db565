package io.bitgrove.datasets.internal.table;

import io.bitgrove.datasets.internal.input.Utf8;
import io.bitgrove.index.internal.text.ValueText;
import java.nio.charset.StandardCharsets;

/** Converts between UTF-8 and the form in which cells are read: one of its bytes in each character. For one thread. */
public final class CellBytes {
    private byte[] utf8 = new byte[256];
    private char[] wide = {};

    public static char[] of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    static char[] of(byte[] bytes) {
        return new CellBytes().widen(bytes, 0, bytes.length);
    }

    /** At the start of an array that the next call reuses. */
    char[] widen(byte[] bytes, int from, int length) {
        if (length > wide.length) {
            wide = new char[Math.max(length, 2 * wide.length)];
        }
        for (int i = 0; i < length; i++) {
            wide[i] = (char) (bytes[from + i] & 0xFF);
        }
        return wide;
    }

    /** A cell's bytes, at the start of an array that the next call reuses; a fault at this place if they are no text. */
    byte[] checked(char[] buffer, int offset, int length, long row, int field) {
        if (length > utf8.length) {
            utf8 = new byte[Math.max(length, 2 * utf8.length)];
        }
        byte[] bytes = utf8;
        int allBits = 0;
        for (int i = 0; i < length; i++) {
            char character = buffer[offset + i];
            bytes[i] = (byte) character;
            allBits |= character;
        }
        if (allBits > 0x7F && !Utf8.isValid(bytes, length)) {
            throw new RowFault(
                    row,
                    field,
                    ValueText.describe(new String(bytes, 0, length, StandardCharsets.UTF_8)) + Utf8.NOT_VALID);
        }
        return bytes;
    }

    /** Likewise, as a string. */
    public String string(char[] buffer, int offset, int length, long row, int field) {
        return new String(checked(buffer, offset, length, row, field), 0, length, StandardCharsets.UTF_8);
    }
}
