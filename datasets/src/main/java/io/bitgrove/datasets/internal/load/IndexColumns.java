package io.bitgrove.datasets.internal.load;

import io.bitgrove.datasets.internal.cell.CellValues;
import io.bitgrove.datasets.internal.table.ColumnPlan;
import io.bitgrove.datasets.internal.table.RowCollector;
import io.bitgrove.datasets.internal.table.TableFile;
import io.bitgrove.index.Column;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.DataException;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.text.Names;
import java.util.BitSet;
import java.util.List;

/** The columns of an index that gains rows. */
final class IndexColumns implements Columns {
    private final Schema schema;
    private final Choices choices;
    private final List<String> chosen;
    private final List<Integer> wanted;
    private final ColumnType[] types;
    private final BitSet confirmed = new BitSet();
    private boolean everyColumn;

    /** Checks the options against the index. */
    IndexColumns(Schema schema, Choices choices) {
        this.schema = schema;
        this.choices = choices;
        chosen = choices.chosen();
        types = schema.columns().stream().map(Column::type).toArray(ColumnType[]::new);
        wanted = (chosen.isEmpty() ? schema.names() : chosen)
                .stream()
                        .filter(name -> !choices.excludes(name))
                        .map(this::chosenColumn)
                        .distinct()
                        .toList();
        choices.types().forEach(this::confirm);
    }

    /** Refuses to leave a column out, as replacing a row would then erase its value. */
    void requireAll() {
        for (int column = 0; column < types.length; column++) {
            if (!wanted.contains(column)) {
                throw new DataException("an upsert replaces whole rows, so it would erase column " + quoted(column)
                        + ", which " + (chosen.isEmpty() ? "--exclude" : "--columns")
                        + " leaves out; supply every column, or change some with UPDATE");
            }
        }
        everyColumn = true;
    }

    @Override
    public List<String> names() {
        return schema.names();
    }

    @Override
    public ColumnType typeOf(int column) {
        return types[column];
    }

    @Override
    public ColumnPlan.Origin originOf(int column) {
        return confirmed.get(column) ? ColumnPlan.Origin.DECLARED : ColumnPlan.Origin.STORED;
    }

    /** Throws {@link DataException} if the file does not match. */
    @Override
    public int[] columnsOf(TableFile file) {
        // With no header, --columns picks fields only by the names that build gave them: column1, column2, ...
        boolean picksFields = !file.hasNames()
                && (!chosen.isEmpty() || !choices.excluded().isEmpty())
                && wanted.stream().allMatch(column -> file.names().contains(Names.fold(name(column))));
        return file.hasNames() || picksFields ? byName(file) : byPosition(file);
    }

    private int[] byName(TableFile file) {
        BitSet missing = new BitSet();
        wanted.forEach(missing::set);
        int[] columns = new int[file.names().size()];
        for (int field = 0; field < columns.length; field++) {
            String name = file.names().get(field);
            int column = schema.indexOf(name);
            if (column < 0 && chosen.isEmpty() && !choices.excludes(name) && !file.isAlwaysNull(field)) {
                throw new DataException(file.placeOfNames() + ": the index has no column " + Names.quote(name)
                        + "; rename it, or name the columns to read with --columns"
                        + (file.dialect() == TableFile.MACHINE ? "" : ", or use --no-header if this is data"));
            }
            columns[field] = column >= 0 && missing.get(column) ? column : RowCollector.LEFT_OUT;
            if (column >= 0) {
                missing.clear(column);
            }
        }
        if (!missing.isEmpty() && (everyColumn || !file.mayLackColumns())) {
            throw new DataException(file.placeOfNames() + ": there is no column " + quoted(missing.nextSetBit(0))
                    + (chosen.isEmpty()
                            ? ", which the index has; add it or, except in an upsert, leave it NULL by naming the others with --columns"
                            : ", which --columns names; add it, or leave it out there"));
        }
        return columns;
    }

    private int[] byPosition(TableFile file) {
        if (file.names().size() != wanted.size()) {
            throw new DataException(
                    file.placeOfNames() + ": with no header, cells are matched by position, but the row has "
                            + file.names().size() + " and " + (chosen.isEmpty() ? "the index has " : "--columns names ")
                            + wanted.size()
                            + "; name the columns that the file has, in order, with --columns");
        }
        return wanted.stream().mapToInt(Integer::intValue).toArray();
    }

    private int chosenColumn(String name) {
        int column = schema.indexOf(name);
        if (column < 0) {
            throw new DataException(
                    "--columns names what the index lacks: " + Names.unknownColumn(name, schema.names()));
        }
        return column;
    }

    private void confirm(Column declared) {
        String option = CellValues.isTags(declared.type()) ? "--multi" : "--type";
        int column = schema.indexOf(declared.name());
        if (column < 0) {
            // As in a build, a column that is left out may have a type.
            if (chosen.isEmpty() && !choices.excludes(declared.name())) {
                throw new DataException(option + " names what the index lacks: "
                        + Names.unknownColumn(declared.name(), schema.names()));
            }
            return;
        }
        ColumnType stored = schema.columns().get(column).type();
        boolean givesSeparator = stored.equals(ColumnType.TAGS) && CellValues.isTags(declared.type());
        if (!givesSeparator && !stored.equals(declared.type())) {
            throw new DataException("column " + quoted(column) + " is a " + stored + " in the index, not a "
                    + declared.type() + "; leave out " + option + ", or build the index again");
        }
        types[column] = declared.type();
        confirmed.set(column);
    }

    private String name(int column) {
        return schema.columns().get(column).name();
    }

    private String quoted(int column) {
        return Names.quote(name(column));
    }
}
