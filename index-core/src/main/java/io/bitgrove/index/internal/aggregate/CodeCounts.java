package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * COUNT(*) for the dense groups of one column. Rows are counted by their codes, in a byte each, which stays in the cache
 * where the groups' counts would not. When a segment ends, those bytes are added to the groups in ascending order.
 */
final class CodeCounts {
    private final int position;
    private final KeyRange range;
    private final CountAccumulator totals;
    private final int[] codes = new int[CodeReader.BLOCK_ROWS];
    private @Nullable SegmentColumn column;
    private int @Nullable [] ordinals;
    private byte[] counts = {};

    private CodeCounts(int position, KeyRange range, CountAccumulator totals) {
        this.position = position;
        this.range = range;
        this.totals = totals;
    }

    /** Null unless these aggregates are just such a count, of enough rows to pay for a pass over every segment's codes. */
    static @Nullable CodeCounts of(GroupingPlan plan, Accumulator[] accumulators) {
        if (!plan.isDense()
                || plan.grouping().keys().size() != 1
                || accumulators.length != 1
                || !(accumulators[0] instanceof CountAccumulator totals)
                || !totals.countsAll()
                || !(plan.grouping().keys().getFirst().expression() instanceof Typed.Input key)
                || key.type().is(SqlType.Kind.TAGS)) {
            return null;
        }
        double codeCount = 0;
        for (Segment segment : plan.table().all()) {
            codeCount += segment.column(key.position()).header().maxCode();
        }
        return plan.expectedRows() < Math.max(Words.CHUNK_BITS, codeCount)
                ? null
                : new CodeCounts(key.position(), requireNonNull(plan.ranges().get(key.position())), totals);
    }

    /** Takes the {@code count} rows of a mask of the block's chunk, and leaves the mask as it is. */
    void add(RowBlock block, long[] mask, int count, Workspace workspace) {
        SegmentColumn source = block.segment().column(position);
        long[] rows = Accumulator.withoutNulls(mask, List.of(position), block, workspace.borrow());
        int present = Accumulator.countOf(rows, mask, count);
        totals.add(range.count(), count - present);
        if (present > 0 && !source.equals(column)) {
            flush();
            column = source;
            ordinals = range.ordinals() == null ? null : range.ordinals().mapOf(source);
            counts = new byte[(int) source.header().maxCode() + 1];
        }
        block.start(rows);
        while (block.next()) {
            block.column(position).appendCodes(codes, 0, 0, 1);
            countCodes(block.size());
        }
        workspace.giveBack();
    }

    /** Adds to the groups what it still holds. */
    void flush() {
        for (int code = 0; code < counts.length; code++) {
            totals.add(groupOf(code), Byte.toUnsignedInt(counts[code]));
        }
        counts = new byte[0];
        column = null;
    }

    private void countCodes(int size) {
        byte[] bytes = counts;
        for (int row = 0; row < size; row++) {
            if (++bytes[codes[row]] == 0) {
                totals.add(groupOf(codes[row]), 1 << Byte.SIZE);
            }
        }
    }

    private int groupOf(int code) {
        return ordinals != null
                ? ordinals[code]
                : range.digit(requireNonNull(column).keys().key(code));
    }
}
