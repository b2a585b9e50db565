package io.bitgrove.cli.internal.format;

import static java.util.Objects.requireNonNullElse;

import io.bitgrove.datasets.internal.cell.CellReader;
import io.bitgrove.datasets.internal.table.CellBytes;
import io.bitgrove.index.Column;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.Rows;
import io.bitgrove.index.internal.text.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Results quoted as in RFC 4180, each under its header. Null is an empty cell, and the empty string {@code ""}.
 *
 * <p>A text column whose first rows could all pass for numbers or dates has its name and its cells quoted. Beside a name
 * that is not, that tells {@code build} to keep it text.
 */
final class CsvResults implements ResultWriter {
    private static final int ROWS_AHEAD = 1000;
    private static final int CHARACTERS_AHEAD = 1 << 20;

    private final Writer out;
    private final Consumer<String> notices;
    private final StringBuilder line = new StringBuilder();
    private boolean formulaSeen;

    CsvResults(Writer out, Consumer<String> notices) {
        this.out = out;
        this.notices = notices;
    }

    @Override
    public long write(Rows rows, LongSupplier nanos) throws IOException {
        List<Column> columns = rows.columns();
        BitSet texts = new BitSet();
        BitSet marked = new BitSet();
        for (int column = 0; column < columns.size(); column++) {
            ColumnType type = columns.get(column).type();
            texts.set(column, type.kind() == ColumnType.Kind.VARCHAR || type.kind() == ColumnType.Kind.TAGS);
            marked.set(column, type.equals(ColumnType.VARCHAR));
        }
        List<@Nullable String[]> ahead = readAhead(rows, marked);
        BitSet all = new BitSet();
        all.set(0, columns.size());
        writeLine(columns.stream().map(Column::name).toArray(String[]::new), all, marked);
        for (@Nullable String[] cells : ahead) {
            writeLine(cells, texts, marked);
        }
        long count = ahead.size();
        for (; rows.next(); count++) {
            writeLine(cellsOf(rows), texts, marked);
        }
        return count;
    }

    /** Reads rows until each of the marked columns has shown itself to be text, and leaves those that have not. */
    private static List<@Nullable String[]> readAhead(Rows rows, BitSet marked) {
        List<@Nullable String[]> ahead = new ArrayList<>();
        CellReader reader = new CellReader();
        BitSet typed = new BitSet();
        long characters = 0;
        while (!marked.isEmpty() && ahead.size() < ROWS_AHEAD && characters < CHARACTERS_AHEAD && rows.next()) {
            @Nullable String[] cells = cellsOf(rows);
            ahead.add(cells);
            for (int column = 0; column < cells.length; column++) {
                String cell = requireNonNullElse(cells[column], "");
                characters += cell.length();
                if (marked.get(column)) {
                    char[] bytes = CellBytes.of(cell);
                    reader.read(bytes, 0, bytes.length, null);
                    marked.set(column, reader.isTyped() || reader.isAbsent());
                    typed.set(column, typed.get(column) || reader.isTyped() || ahead.size() == ROWS_AHEAD);
                }
            }
        }
        marked.and(typed);
        if (marked.cardinality() == rows.columns().size()) {
            marked.clear();
        }
        return ahead;
    }

    private static @Nullable String[] cellsOf(Rows rows) {
        @Nullable String[] cells = new String[rows.columns().size()];
        for (int column = 0; column < cells.length; column++) {
            cells[column] = rows.getString(column);
        }
        return cells;
    }

    private void writeLine(@Nullable String[] cells, BitSet texts, BitSet marked) throws IOException {
        for (int column = 0; column < cells.length; column++) {
            String cell = cells[column];
            if (cell != null && texts.get(column)) {
                noteFormula(cell);
                line.append(marked.get(column) ? CsvText.quoted(cell) : CsvText.cell(cell));
            } else if (cell != null) {
                line.append(cell);
            }
            line.append(column + 1 < cells.length ? ',' : '\n');
        }
        out.append(line);
        line.setLength(0);
    }

    private void noteFormula(String text) {
        if (!formulaSeen && CsvText.isFormula(text)) {
            formulaSeen = true;
            notices.accept("a spreadsheet would run the cell " + ValueText.describe(text)
                    + " as a formula; --format excel keeps it text");
        }
    }
}
