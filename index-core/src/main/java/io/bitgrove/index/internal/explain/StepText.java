package io.bitgrove.index.internal.explain;

import io.bitgrove.index.internal.segment.BitmapList;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.AndStep;
import io.bitgrove.index.internal.step.BitmapStep;
import io.bitgrove.index.internal.step.BlockStep;
import io.bitgrove.index.internal.step.CompareStep;
import io.bitgrove.index.internal.step.ExpressionStep;
import io.bitgrove.index.internal.step.ListedIdsStep;
import io.bitgrove.index.internal.step.LookupStep;
import io.bitgrove.index.internal.step.NotStep;
import io.bitgrove.index.internal.step.OrStep;
import io.bitgrove.index.internal.step.OrdinalStep;
import io.bitgrove.index.internal.step.PositionStep;
import io.bitgrove.index.internal.step.RangeStep;
import io.bitgrove.index.internal.step.RowBitmapStep;
import io.bitgrove.index.internal.step.Step;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** One segment's plan as indented lines, each with the bitmaps and bytes that it reads if no row is ruled out early. */
final class StepText {
    record Line(String text, int bitmaps, long bytes) {}

    private final List<Line> lines = new ArrayList<>();
    private int valueBitmaps;

    private StepText() {}

    static StepText of(Step root) {
        StepText text = new StepText();
        text.add(root, "");
        return text;
    }

    List<Line> lines() {
        return lines;
    }

    /** The bitmaps of indexes that it reads, those of nulls aside. */
    int valueBitmaps() {
        return valueBitmaps;
    }

    private void add(Step step, String indent) {
        switch (step) {
            case AndStep(Step[] terms) ->
                addAll(terms.length == 0 ? "every row" : "all of, in this order", terms, indent);
            case OrStep(Step[] terms) -> addAll("any of", terms, indent);
            case NotStep(Step term) -> addAll("not", new Step[] {term}, indent);
            case BitmapStep bitmaps -> addBitmaps(bitmaps, indent);
            case RangeStep(SegmentColumn column, RangeSet codes, LookupStep _, int _) ->
                addCodes(
                        column,
                        "compare on " + codesOf(column) + (codes.size() == 1 ? "" : ", " + codes.size() + " ranges"),
                        indent);
            case BlockStep(SegmentColumn column, long[] codes) ->
                lines.add(new Line(
                        indent + Names.quote(column.name()) + ": block filter, " + count(codes.length, "value"),
                        0,
                        column.blockFilter().bytesRead(codes.length)));
            case LookupStep lookup ->
                addCodes(lookup.column(), "decode " + codesOf(lookup.column()) + " and look up", indent);
            case CompareStep compare ->
                lines.add(new Line(
                        indent + Names.quote(compare.left().name()) + " "
                                + compare.operator().symbol() + " "
                                + Names.quote(compare.right().name()) + ": compare on the slices of both",
                        0,
                        compare.left().codes().byteSize()
                                + compare.right().codes().byteSize()));
            case ExpressionStep computed -> addComputed(computed, indent);
            case OrdinalStep lookup ->
                addCodes(lookup.column(), "decode, and look up in a bitmap of the subquery's ordinals", indent);
            case PositionStep _ -> lines.add(new Line(indent + "rowid: ranges", 0, 0));
            case RowBitmapStep _, ListedIdsStep _ -> lines.add(new Line(indent + "rowid: the given bitmap", 0, 0));
        }
    }

    private void addAll(String heading, Step[] terms, String indent) {
        lines.add(new Line(indent + heading, 0, 0));
        for (Step term : terms) {
            add(term, indent + "  ");
        }
    }

    private void addComputed(ExpressionStep step, String indent) {
        List<SegmentColumn> columns =
                step.truth().inputs().stream().map(step.segment()::column).toList();
        boolean byCode = columns.size() == 1 && columns.getFirst().isText();
        long bytes = columns.stream()
                .filter(column -> column.has(Part.CODES))
                .mapToLong(column -> column.codes().byteSize())
                .sum();
        lines.add(new Line(
                indent + step.sql() + ": compute for each "
                        + (byCode ? "distinct value of the rows that are left" : "row that is left"),
                0,
                bytes));
    }

    private void addCodes(SegmentColumn column, String how, String indent) {
        lines.add(new Line(
                indent + Names.quote(column.name()) + ": " + how,
                0,
                column.codes().byteSize()));
    }

    private void addBitmaps(BitmapStep step, String indent) {
        BitmapList bitmaps = step.column().bitmaps(step.part());
        Set<String> codecs = new TreeSet<>();
        long bytes = 0;
        int count = 0;
        for (int range = 0; range < step.numbers().size(); range++) {
            for (int number = (int) step.numbers().first(range);
                    number <= step.numbers().last(range);
                    number++) {
                codecs.add(bitmaps.codec(number).name());
                bytes += bitmaps.byteSize(number);
                count++;
            }
        }
        String path = step.negated() ? "not null" : "null";
        if (step.part() == Part.INDEX) {
            valueBitmaps += count;
            path = step.column().index().layout().kind() + " index, " + (step.negated() ? "not in " : "in ")
                    + count(count, "bitmap");
        }
        lines.add(new Line(
                indent + Names.quote(step.column().name()) + ": " + path + " (" + String.join(", ", codecs) + ")",
                count,
                bytes));
    }

    private static String codesOf(SegmentColumn column) {
        int width = column.header().width();
        return column.isPacked() ? "packed codes of " + count(width, "bit") : count(width, "slice");
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
