package io.bitgrove.cli.internal.format;

import io.bitgrove.index.internal.text.ValueText;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** CSV cells that a spreadsheet leaves as they are. Quotes do not stop it from interpreting one; an apostrophe does. */
final class SpreadsheetCells {
    private static final String TEXT_MARK = "'";

    /** A spreadsheet turns any further digit of a number into a zero. */
    private static final int KEPT_DIGITS = 15;

    /**
     * What starts a formula, also at full width, or an error value such as #N/A. The mark itself is here so that
     * dropping one leading apostrophe always gives the text back.
     */
    private static final String SPECIAL_STARTS = "=+-@＝＋－＠#'";

    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
    private static final Pattern WORD = Pattern.compile("\\p{L}+");

    /** The words of numbers, dates and times: 1E5, SEPT2, 3 pm, 2024-01-31T08:00Z. */
    private static final Pattern WORD_OF_A_VALUE = Pattern.compile(
            "[etz]|[ap]m?|jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?"
                    + "|oct(ober)?|(nov|dec)(ember)?",
            Pattern.CASE_INSENSITIVE);

    private SpreadsheetCells() {}

    static String text(String text) {
        return CsvText.cell(needsMark(text) ? TEXT_MARK + text : text);
    }

    static String number(Number number) {
        String digits = ValueText.format(number);
        boolean survives = number instanceof Double floating
                ? Double.isFinite(floating)
                : digits.length() <= KEPT_DIGITS
                        || new BigDecimal(digits).stripTrailingZeros().precision() <= KEPT_DIGITS;
        return survives ? digits : TEXT_MARK + digits;
    }

    private static boolean needsMark(String text) {
        if (text.isEmpty()) {
            return false;
        }
        // Some spreadsheets drop blanks and invisible characters before they look for a formula.
        char first = text.charAt(0);
        boolean hidesItsStart = Character.isSpaceChar(first)
                || Character.isISOControl(first)
                || Character.getType(first) == Character.FORMAT;
        return hidesItsStart || SPECIAL_STARTS.indexOf(first) >= 0 || looksLikeAValue(text.strip());
    }

    private static boolean looksLikeAValue(String text) {
        if (!DIGIT.matcher(text).find()) {
            return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
        }
        return WORD.matcher(text)
                .results()
                .allMatch(word -> WORD_OF_A_VALUE.matcher(word.group()).matches());
    }
}
