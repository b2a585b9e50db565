package io.bitgrove.index.internal.plan;

import io.bitgrove.codecs.Bitmap;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.step.PositionStep;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Plans a condition for one segment. */
public final class Planner {
    private static final int MANY_VALUES = 1024;

    private final Segment segment;
    private final AccessPaths paths;

    private Planner(Segment segment) {
        this.segment = segment;
        paths = new AccessPaths(new BitmapSteps());
    }

    public static Planned plan(Condition condition, Segment segment) {
        return new Planner(segment).plan(condition);
    }

    /** Whether planning goes through large dictionaries, and so is worth sharing between threads. */
    public static boolean searchesDictionaries(Condition condition, List<Segment> segments) {
        return switch (condition) {
            case Condition.And(List<Condition> terms) -> anySearches(terms, segments);
            case Condition.Or(List<Condition> terms) -> anySearches(terms, segments);
            case Condition.TextLike like ->
                segments.size() > 1
                        && segments.getFirst().column(like.column()).header().maxCode() > MANY_VALUES;
            case Condition.TextIn in -> in.ranges().size() > MANY_VALUES;
            case Condition.KeyIn in -> in.keys().size() > MANY_VALUES;
            default -> false;
        };
    }

    private static boolean anySearches(List<Condition> terms, List<Segment> segments) {
        for (Condition term : terms) {
            if (searchesDictionaries(term, segments)) {
                return true;
            }
        }
        return false;
    }

    private Planned plan(Condition condition) {
        return switch (condition) {
            case Condition.And(List<Condition> terms) -> junction(terms, true);
            case Condition.Or(List<Condition> terms) -> junction(terms, false);
            case Condition.Not(Condition term) -> plan(term).not(segment.rowCount());
            case Condition.Computed test -> new ExpressionPaths(segment, paths).computed(test);
            case Condition.ColumnsCompare test -> new ExpressionPaths(segment, paths).compared(test);
            case Condition.OrdinalIn test -> new ExpressionPaths(segment, paths).inOrdinals(test);
            case Condition.RowIdIn(RangeSet ids) -> rowIds(ids);
            case Condition.RowIdInBitmap(Bitmap ids, boolean negated) -> paths.rowIdsIn(ids, negated, segment);
            case Condition.OnColumn test when isAboutTags(test) -> paths.tags(test, segment.column(test.column()));
            case Condition.OnColumn test -> {
                SegmentColumn column = segment.column(test.column());
                yield paths.cheapest(CodeSet.of(test, column), column);
            }
        };
    }

    /** Terms on one column become one set of codes, so that {@code x >= 1 AND x < 9} reads the column once. */
    private Planned junction(List<Condition> terms, boolean isAnd) {
        Map<Integer, List<CodeSet>> byColumn = new LinkedHashMap<>();
        List<Planned> planned = new ArrayList<>();
        for (Condition term : terms) {
            if (term instanceof Condition.OnColumn test && !isAboutTags(test)) {
                CodeSet values = CodeSet.of(test, segment.column(test.column()));
                if (isAnd && values.codes().isEmpty() && !values.nulls()) {
                    return Planned.NOTHING;
                }
                byColumn.computeIfAbsent(test.column(), _ -> new ArrayList<>()).add(values);
            } else {
                planned.add(plan(term));
            }
        }
        for (Map.Entry<Integer, List<CodeSet>> column : byColumn.entrySet()) {
            planned.add(paths.cheapest(CodeSet.combine(column.getValue(), isAnd), segment.column(column.getKey())));
        }
        return isAnd ? Planned.and(planned, segment.rowCount()) : Planned.or(planned, segment.rowCount());
    }

    /** A row has many tags, so tests of them cannot be merged into one set of values. */
    private boolean isAboutTags(Condition.OnColumn test) {
        return !(test instanceof Condition.IsNull)
                && segment.column(test.column()).isTags();
    }

    private Planned rowIds(RangeSet ids) {
        int rows = segment.rowCount();
        RangeSet positions = CodeSet.ofKeys(ids, segment.column(Table.ROW_ID));
        return new Planned(new PositionStep(positions), 0, Costs.ofPass(rows), Planned.UNKNOWN)
                .counted((int) positions.count(), rows);
    }
}
