package io.bitgrove.index.internal.explain;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.order.SortedRows;
import io.bitgrove.index.internal.plan.Planned;
import io.bitgrove.index.internal.plan.Planner;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The plan of a whole query. Segments whose plans have one shape are described together. */
public final class Explanation {
    private static final int MAX_SHAPES = 8;

    private final Table table;
    private final BoundQuery query;
    private final StringBuilder out = new StringBuilder();

    private Explanation(Table table, BoundQuery query) {
        this.table = table;
        this.query = query;
    }

    public static String of(Table table, BoundQuery query) {
        Explanation explanation = new Explanation(table, query);
        explanation.describeFilter();
        explanation.out.append("result: ").append(explanation.result()).append('\n');
        return explanation.out.toString();
    }

    private void describeFilter() {
        Map<List<String>, List<StepText>> shapes = new LinkedHashMap<>();
        int skipped = 0;
        int counted = 0;
        double rows = 0;
        for (Segment segment : table.segments()) {
            Planned plan = Planner.plan(query.where(), segment);
            rows += plan.selectivity() * segment.rowCount();
            if (plan.keepsNothing()) {
                skipped++;
            } else {
                counted += plan.exactCount() == Planned.UNKNOWN ? 0 : 1;
                StepText text = StepText.of(plan.step());
                shapes.computeIfAbsent(
                                text.lines().stream().map(StepText.Line::text).toList(), _ -> new ArrayList<>())
                        .add(text);
            }
        }
        out.append(String.format(
                Locale.ROOT,
                "segments: %,d in all, %,d skipped by min/max, dictionary, histogram or Bloom filter\n",
                table.segments().size(),
                skipped));
        shapes.values().stream().limit(MAX_SHAPES).forEach(this::describeShape);
        if (shapes.size() > MAX_SHAPES) {
            out.append("and ")
                    .append(StepText.count(shapes.size() - MAX_SHAPES, "more plan"))
                    .append('\n');
        }
        List<StepText> all = shapes.values().stream().flatMap(List::stream).toList();
        long bytes = all.stream()
                .flatMap(text -> text.lines().stream())
                .mapToLong(StepText.Line::bytes)
                .sum();
        out.append(String.format(
                Locale.ROOT,
                "filter: about %,.0f of %,d rows; reads at most %s a segment, and %s in all\n",
                rows,
                table.rowCount(),
                StepText.count(
                        all.stream().mapToInt(StepText::valueBitmaps).max().orElse(0), "value bitmap"),
                StepText.count(bytes, "byte")));
        if (!table.overlays().isEmpty() || !table.withdrawn().isEmpty()) {
            long hidden = table.segments().stream()
                    .mapToLong(segment -> segment.hidden().count())
                    .sum();
            out.append("pending: ")
                    .append(StepText.count(hidden, "row"))
                    .append(" of the segments are left out, and the changed rows are read from ")
                    .append(StepText.count(table.overlays().size(), "overlay"))
                    .append('\n');
        }
        if (counted > 0 && query instanceof BoundQuery.OfGroups groups && groups.isPlainCount()) {
            out.append("  in ")
                    .append(StepText.count(counted, "segment"))
                    .append(" the count is on record, and none of that is read\n");
        }
    }

    private void describeShape(List<StepText> segments) {
        out.append("in ").append(StepText.count(segments.size(), "segment")).append(":\n");
        List<StepText.Line> lines = segments.getFirst().lines();
        for (int i = 0; i < lines.size(); i++) {
            int line = i;
            long bytes = segments.stream()
                    .mapToLong(text -> text.lines().get(line).bytes())
                    .sum();
            out.append("  ")
                    .append(lines.get(i).text())
                    .append(bytes == 0 ? "" : ", " + StepText.count(bytes, "byte"))
                    .append('\n');
        }
    }

    private String result() {
        return switch (query) {
            case BoundQuery.OfRows rows -> {
                long computed = rows.outputs().stream()
                        .filter(output -> !(output instanceof Typed.Input))
                        .count();
                yield reading(
                                rows,
                                computed == 0
                                        ? rows.outputs().size()
                                        : Typed.inputsOf(rows.outputs()).size())
                        + (computed == 0
                                ? ""
                                : "; compute " + StepText.count(computed, "value") + " for each row that is returned");
            }
            case BoundQuery.OfGroups groups when groups.isPlainCount() -> "count the rows";
            case BoundQuery.OfGroups groups -> grouping(groups.grouping());
        };
    }

    private static String reading(BoundQuery.OfRows query, int columns) {
        BoundQuery.OrderAndLimit order = query.order();
        if (order.keys().isEmpty()) {
            return "stream the rows, decoding " + StepText.count(columns, "column");
        }
        if (SortedRows.isRankedUndecoded(order)) {
            return (order.limit() == Long.MAX_VALUE ? "skip " + order.offset() : "top " + order.end())
                    + " on the slices, then decode those rows";
        }
        return order.limit() == Long.MAX_VALUE
                ? "decode the rows and sort them, on disk if they are many"
                : "top " + order.end() + " by sort keys that are computed for each row";
    }

    private String grouping(BoundQuery.Grouping grouping) {
        String by = grouping.keys().stream().map(this::key).collect(Collectors.joining(", "));
        StringBuilder text = new StringBuilder(
                        StepText.count(grouping.aggregates().size(), "aggregate"))
                .append(by.isEmpty() ? "" : " grouped by " + by)
                .append("; each chunk on its bitmaps and slices or by decoding, whichever costs less");
        int filtered = 0;
        int computed = 0;
        for (Aggregate aggregate : grouping.aggregates()) {
            filtered += aggregate instanceof Aggregate.Filtered ? 1 : 0;
            computed += (aggregate instanceof Aggregate.Filtered some ? some.function() : aggregate)
                            instanceof Aggregate.OfValues
                    ? 1
                    : 0;
        }
        text.append(
                filtered == 0
                        ? ""
                        : "\n  " + StepText.count(filtered, "aggregate") + " on the mask of a further filter");
        return text.append(
                        computed == 0
                                ? ""
                                : "\n  " + StepText.count(computed, "aggregate")
                                        + " of values that are computed for each row")
                .toString();
    }

    private String key(BoundQuery.GroupKey key) {
        List<Integer> inputs = key.expression().inputs();
        String columns = inputs.stream()
                .map(column ->
                        Names.quote(Table.columnOf(table.schema(), column).name()))
                .collect(Collectors.joining(" and "));
        if (key.expression() instanceof Typed.Input) {
            return columns;
        }
        if (key.steps() != null) {
            return StepText.count(key.steps().count(), "range") + " of " + columns;
        }
        return inputs.isEmpty() ? "a constant" : "a function of " + columns;
    }
}
