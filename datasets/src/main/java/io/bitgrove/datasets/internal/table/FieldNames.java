package io.bitgrove.datasets.internal.table;

import io.bitgrove.index.internal.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Makes names of the ones that a file has. */
public final class FieldNames {
    /** The most columns in a file. */
    public static final int MAX_COLUMNS = 50_000;

    private FieldNames() {}

    /** The name of a field, from 0, that has none. */
    public static String numbered(int field) {
        return "column" + (field + 1);
    }

    /** One name for each: without spaces around it, not empty, and no two the same in any letter case. */
    public static List<String> of(List<String> given, Consumer<String> notices) {
        List<String> cells = given.stream().map(FieldNames::stripped).toList();
        // A made-up name must not take the place of one that the header has further on.
        Set<String> reserved = cells.stream().map(Names::fold).collect(Collectors.toCollection(HashSet::new));
        Map<String, Integer> uses = new HashMap<>();
        List<String> names = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        for (String cell : cells) {
            String name = cell;
            if (cell.isEmpty() || uses.merge(Names.fold(cell), 1, Integer::sum) > 1) {
                String stem = cell.isEmpty() ? numbered(names.size()) : cell;
                int suffix = uses.getOrDefault(Names.fold(cell), 1);
                name = suffix == 1 ? stem : stem + "_" + suffix;
                while (!reserved.add(Names.fold(name))) {
                    name = stem + "_" + ++suffix;
                }
                renamed.add(Names.quote(name));
            }
            names.add(name);
        }
        if (!renamed.isEmpty()) {
            notices.accept("columns with an empty or repeated name are called "
                    + String.join(", ", renamed.subList(0, Math.min(renamed.size(), 10)))
                    + (renamed.size() > 10 ? " and so on" : "")
                    + (2 * renamed.size() >= names.size() ? "; if the header is further down, use --skip" : ""));
        }
        return List.copyOf(names);
    }

    /** No-break spaces go too, and the byte-order mark that joining files leaves. */
    public static String stripped(String name) {
        return name.replace('\u00A0', ' ').replace("\uFEFF", "").strip();
    }
}
