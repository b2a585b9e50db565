package io.bitgrove.cli.internal.format;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Column;
import io.bitgrove.index.Rows;
import io.bitgrove.index.internal.text.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

/** CSV for spreadsheets: a byte-order mark, CRLF line ends, and nothing that they would run, convert or round. */
final class ExcelResults implements ResultWriter {
    private final Writer out;
    private boolean first = true;

    ExcelResults(Writer out) {
        this.out = out;
    }

    @Override
    public long write(Rows rows, LongSupplier nanos) throws IOException {
        // Without the mark, Excel reads the file in the system's legacy encoding.
        out.write(first ? "\uFEFF" : "\r\n");
        first = false;
        List<Column> columns = rows.columns();
        writeLine(
                columns.size(),
                column -> SpreadsheetCells.text(columns.get(column).name()));
        long count = 0;
        for (; rows.next(); count++) {
            writeLine(columns.size(), column -> cell(rows, column));
        }
        return count;
    }

    private void writeLine(int length, IntFunction<String> cells) throws IOException {
        StringJoiner line = new StringJoiner(",", "", "\r\n");
        for (int column = 0; column < length; column++) {
            line.add(cells.apply(column));
        }
        out.write(line.toString());
    }

    private static String cell(Rows rows, int column) {
        return switch (rows.get(column)) {
            case null -> "";
            case String text -> SpreadsheetCells.text(text);
            case List<?> _ -> SpreadsheetCells.text(requireNonNull(rows.getString(column)));
            case Number number -> SpreadsheetCells.number(number);
            case Object value -> ValueText.format(value);
        };
    }
}
