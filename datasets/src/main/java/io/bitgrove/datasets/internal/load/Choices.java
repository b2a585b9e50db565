package io.bitgrove.datasets.internal.load;

import io.bitgrove.datasets.internal.cell.DateFormat;
import io.bitgrove.index.Column;
import io.bitgrove.index.DataException;
import io.bitgrove.index.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about columns and cells.
 *
 * @param chosen the columns to load; none for all
 * @param types the declared types, of which the last for a column counts
 * @param dates the date formats by folded column name; that of the empty name is for all others
 * @param decimalComma null to detect it
 */
public record Choices(
        List<String> chosen,
        List<String> excluded,
        List<Column> types,
        Map<String, DateFormat> dates,
        @Nullable Boolean decimalComma,
        List<String> nullTexts) {
    @Nullable
    DateFormat datesOf(String column) {
        return dates.getOrDefault(Names.fold(column), dates.get(""));
    }

    boolean excludes(String column) {
        return excluded.stream().anyMatch(name -> Names.fold(name).equals(Names.fold(column)));
    }

    /** Refuses an option that names a column which is none of these. */
    void requireKnown(List<String> names, String subject) {
        Set<String> known = names.stream().map(Names::fold).collect(Collectors.toSet());
        Map.of("--exclude", excluded, "--date-format", dates.keySet()).forEach((option, named) -> {
            for (String name : named) {
                if (!name.isEmpty() && !known.contains(Names.fold(name))) {
                    throw new DataException(subject + ": " + option + " names the " + Names.unknownColumn(name, names));
                }
            }
        });
    }
}
