package io.bitgrove.datasets.internal.load;

import static java.util.Objects.requireNonNull;

import io.bitgrove.datasets.internal.cell.CellValues;
import io.bitgrove.datasets.internal.table.ColumnPlan;
import io.bitgrove.datasets.internal.table.RowCollector;
import io.bitgrove.datasets.internal.table.TableFile;
import io.bitgrove.index.Column;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.DataException;
import io.bitgrove.index.internal.text.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The columns of a new table: those of its files, matched by name. */
final class TableColumns implements Columns {
    private final List<String> names;
    private final Map<String, Integer> positions = new HashMap<>();
    private final @Nullable ColumnType[] types;
    private final TableFile first;

    TableColumns(List<TableFile> files, Choices choices) {
        first = files.getFirst();
        Map<String, String> known = new LinkedHashMap<>();
        for (TableFile file : first.mayLackColumns() ? files : List.of(first)) {
            file.names().forEach(name -> known.putIfAbsent(Names.fold(name), name));
        }
        choices.requireKnown(
                files.stream().flatMap(file -> file.names().stream()).distinct().toList(), first.name());
        names = (choices.chosen().isEmpty()
                        ? known.values().stream()
                        : choices.chosen().stream().map(name -> find(known, name, "--columns")))
                .filter(name -> !choices.excludes(name))
                .distinct()
                .toList();
        if (names.isEmpty()) {
            throw new DataException(first.name() + ": there is no column to read");
        }
        names.forEach(name -> positions.put(Names.fold(name), positions.size()));
        for (TableFile file : files) {
            requireColumns(file, choices);
            requireReadable(file);
        }
        types = statedTypes(files);
        for (Column column : choices.types()) {
            int position =
                    position(find(known, column.name(), CellValues.isTags(column.type()) ? "--multi" : "--type"));
            if (position != RowCollector.LEFT_OUT) {
                types[position] = column.type();
            }
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public int[] columnsOf(TableFile file) {
        return file.names().stream().mapToInt(this::position).toArray();
    }

    @Override
    public @Nullable ColumnType typeOf(int column) {
        return types[column];
    }

    @Override
    public ColumnPlan.Origin originOf(int column) {
        return types[column] == null ? ColumnPlan.Origin.INFERRED : ColumnPlan.Origin.DECLARED;
    }

    /** The type that all files state for a column, or text if any does. Where they differ, the values decide. */
    private @Nullable ColumnType[] statedTypes(List<TableFile> files) {
        Map<Integer, Set<Optional<ColumnType>>> stated = new HashMap<>();
        for (TableFile file : files) {
            int[] columns = columnsOf(file);
            for (int field = 0; field < columns.length; field++) {
                stated.computeIfAbsent(columns[field], _ -> new HashSet<>())
                        .add(Optional.ofNullable(file.typeOf(field)));
            }
        }
        @Nullable ColumnType[] agreed = new ColumnType[names.size()];
        for (int column = 0; column < agreed.length; column++) {
            Set<Optional<ColumnType>> all = requireNonNull(stated.get(column));
            agreed[column] = all.contains(Optional.of(ColumnType.VARCHAR))
                    ? ColumnType.VARCHAR
                    : all.size() == 1 ? all.iterator().next().orElse(null) : null;
        }
        return agreed;
    }

    private int position(String name) {
        return positions.getOrDefault(Names.fold(name), RowCollector.LEFT_OUT);
    }

    private void requireColumns(TableFile file, Choices choices) {
        String remedy = "; name the columns that all files share with --columns";
        Set<String> present = file.names().stream().map(Names::fold).collect(Collectors.toSet());
        for (String name : names) {
            if (!file.mayLackColumns() && !present.contains(Names.fold(name))) {
                throw new DataException(file.placeOfNames() + ": there is no column " + Names.quote(name) + ", which "
                        + (first.mayLackColumns() ? "another file" : first.name()) + " has" + remedy);
            }
        }
        for (String name : file.names()) {
            if (choices.chosen().isEmpty() && position(name) == RowCollector.LEFT_OUT && !choices.excludes(name)) {
                throw new DataException(file.placeOfNames() + ": there is a column " + Names.quote(name) + ", which "
                        + first.name() + " lacks" + remedy);
            }
        }
    }

    private String find(Map<String, String> known, String name, String option) {
        String found = known.get(Names.fold(name));
        if (found == null) {
            throw new DataException(first.name() + ": " + option + " names the "
                    + Names.unknownColumn(name, List.copyOf(known.values())));
        }
        return found;
    }
}
