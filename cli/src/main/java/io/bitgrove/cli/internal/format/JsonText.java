package io.bitgrove.cli.internal.format;

import io.bitgrove.cli.internal.terminal.Visible;
import io.bitgrove.index.internal.text.ValueText;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Text and values as JSON spells them. */
public final class JsonText {
    private JsonText() {}

    /** Appends a value of a result. What JSON has no type for, such as NaN or a date, becomes a string. */
    static void appendValue(StringBuilder json, @Nullable Object value) {
        switch (value) {
            case null -> json.append("null");
            case Double number when !Double.isFinite(number) -> appendString(json, ValueText.format(number));
            case Number _, Boolean _ -> json.append(ValueText.format(value));
            case List<?> tags -> appendArray(json, tags.size(), tags::get);
            default -> appendString(json, ValueText.format(value));
        }
    }

    static void appendArray(StringBuilder json, int length, IntFunction<@Nullable Object> values) {
        json.append('[');
        for (int i = 0; i < length; i++) {
            json.append(i == 0 ? "" : ",");
            appendValue(json, values.apply(i));
        }
        json.append(']');
    }

    /** Appends the text in quotes, with an escape for whatever a terminal would obey. */
    public static void appendString(StringBuilder json, String text) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character == '"' || character == '\\') {
                json.append('\\').append(character);
            } else if (character == '\n') {
                json.append("\\n");
            } else if (Visible.isControl(character)) {
                json.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                json.append(character);
            }
        }
        json.append('"');
    }
}
