package io.bitgrove.index.internal.plan;

import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.bind.KeyBounds;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.CompareStep;
import io.bitgrove.index.internal.step.ExpressionStep;
import io.bitgrove.index.internal.step.OrdinalStep;
import io.bitgrove.index.internal.step.Step;
import io.bitgrove.index.internal.tree.Operator;
import io.bitgrove.index.internal.value.RangeSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Plans the tests that are no ranges of one column's values, without computing them for each row where it can. */
final class ExpressionPaths {
    /** A test is tried on every code of a column that has at most one code for this many rows. */
    private static final int ROWS_PER_TRIED_CODE = 256;

    private static final int FEW_CODES = 16;

    private final Segment segment;
    private final AccessPaths paths;

    ExpressionPaths(Segment segment, AccessPaths paths) {
        this.segment = segment;
        this.paths = paths;
    }

    Planned computed(Condition.Computed test) {
        List<Integer> inputs = test.truth().inputs();
        SegmentColumn column = inputs.size() == 1 ? segment.column(inputs.getFirst()) : null;
        CodeSet codes = column == null || column.isTags() ? null : codesThatPass(test.truth(), column);
        if (column != null && codes != null) {
            return paths.cheapest(codes, column);
        }
        double cost = (1 + inputs.size()) * Costs.ofDecoding(segment.rowCount());
        return new Planned(new ExpressionStep(segment, test.truth(), test.sql()), 0.5, cost, Planned.UNKNOWN);
    }

    Planned inOrdinals(Condition.OrdinalIn test) {
        SegmentColumn column = segment.column(test.column());
        if (column.valueCount() == 0) {
            return Planned.NOTHING;
        }
        Step step = new OrdinalStep(column, test.ordinals().mapOf(column), test.wanted());

        return Planned.and(
                List.of(new Planned(step, 0.5, Costs.ofDecoding(segment.rowCount()), Planned.UNKNOWN), present(column)),
                segment.rowCount());
    }

    Planned compared(Condition.ColumnsCompare test) {
        SegmentColumn left = segment.column(test.left());
        SegmentColumn right = segment.column(test.right());
        if (left.valueCount() == 0 || right.valueCount() == 0) {
            return Planned.NOTHING;
        }
        CompareStep step = onSlices(left, test.operator(), right);
        if (step != null) {
            int rows = segment.rowCount();
            double cost = 4
                    * Costs.ofPass(rows)
                    * (left.header().width() + right.header().width());
            Planned values = new Planned(step, 0.5, cost, Planned.UNKNOWN);
            return Planned.and(List.of(values, present(left), present(right)), rows);
        }
        if (hasAtMost(right, FEW_CODES)) {
            return byValuesOf(right, test.operator(), left);
        }
        return hasAtMost(left, FEW_CODES)
                ? byValuesOf(left, test.operator().mirrored(), right)
                : computed(test.computed());
    }

    /** Null if the column has too many codes, or the test fails for one: then only the rows that need it may compute it. */
    private @Nullable CodeSet codesThatPass(Typed truth, SegmentColumn column) {
        if (!hasAtMost(column, Math.max(FEW_CODES, segment.rowCount() / ROWS_PER_TRIED_CODE))) {
            return null;
        }
        int count = column.valueCount() == 0 ? 0 : (int) column.header().maxCode() + 1;
        long[] codes = LongStream.range(-1, count).toArray();
        try {
            Vector truths = Evaluator.apply(truth, BlockEvaluator.decode(column, codes, 0));
            RangeSet.Builder passing = new RangeSet.Builder();
            for (int code = 0; code < count; code++) {
                if (truths.isTrue(code + 1)) {
                    passing.add(code, code);
                }
            }
            return new CodeSet(passing.build(), truths.isTrue(0));
        } catch (QueryException onlyIfSomeRowNeedsIt) {
            return null;
        }
    }

    /** For each value of a column that has few: the rows that have it, and whose other column compares with it. */
    private Planned byValuesOf(SegmentColumn few, Operator operator, SegmentColumn other) {
        List<Planned> cases = new ArrayList<>();
        for (long code = 0; code <= few.header().maxCode(); code++) {
            RangeSet keys = KeyBounds.around(operator, few.keys().key(code));
            Planned withValue = paths.cheapest(new CodeSet(RangeSet.of(code, code), false), few);
            cases.add(Planned.and(
                    List.of(withValue, paths.cheapest(new CodeSet(CodeSet.ofKeys(keys, other), false), other)),
                    segment.rowCount()));
        }
        return Planned.or(cases, segment.rowCount());
    }

    /** Null unless both have slices, and their codes count the same steps. */
    private static @Nullable CompareStep onSlices(SegmentColumn left, Operator operator, SegmentColumn right) {
        long step = left.header().step();
        if (left.has(Part.DICTIONARY)
                || right.has(Part.DICTIONARY)
                || left.isPacked()
                || right.isPacked()
                || step <= 0
                || step != right.header().step()
                || Math.max(left.header().width(), right.header().width()) > CompareStep.MAX_WIDTH) {
            return null;
        }
        BigInteger[] offset = BigInteger.valueOf(left.header().minKey())
                .subtract(BigInteger.valueOf(right.header().minKey()))
                .divideAndRemainder(BigInteger.valueOf(step));
        return offset[1].signum() == 0 && offset[0].bitLength() <= CompareStep.MAX_WIDTH
                ? new CompareStep(left, operator, right, offset[0].longValueExact())
                : null;
    }

    private Planned present(SegmentColumn column) {
        return paths.cheapest(new CodeSet(RangeSet.of(0, column.header().maxCode()), false), column);
    }

    private static boolean hasAtMost(SegmentColumn column, int codes) {
        return column.valueCount() == 0 || Long.compareUnsigned(column.header().maxCode(), codes) < 0;
    }
}
