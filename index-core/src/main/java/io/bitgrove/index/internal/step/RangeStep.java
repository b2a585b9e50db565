package io.bitgrove.index.internal.step;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.segment.CodeLayout;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the rows whose code is in a few ranges, by comparing the codes as they are stored. What it makes of null rows is arbitrary.
 *
 * @param forFewRows the same test by decoding, for a mask of fewer than {@code fewRows} rows; null if that never pays
 */
public record RangeStep(
        SegmentColumn column, RangeSet codes, @Nullable LookupStep forFewRows, int fewRows) implements Step {
    public RangeStep(SegmentColumn column, RangeSet codes) {
        this(column, codes, null, 0);
    }

    @Override
    public Coverage coverage(int chunk, Workspace workspace) {
        CodeLayout layout = column.codes();
        return Coverage.of(codes, layout.minCode(chunk), layout.maxCode(chunk));
    }

    @Override
    public void narrow(int chunk, long[] mask, Workspace workspace) {
        CodeLayout layout = column.codes();

        long max = layout.maxCode(chunk);
        int from = codes.rangeAtOrAfter(layout.minCode(chunk));
        int to = from + 1;
        while (to < codes.size() && Long.compareUnsigned(codes.first(to), max) <= 0) {
            to++;
        }
        if (to - from == 1) {
            keepRange(chunk, from, mask, workspace);
            return;
        }
        if (forFewRows != null && Kernels.current().count(mask) < (long) fewRows * (to - from) / codes.size()) {
            forFewRows.narrow(chunk, mask, workspace);
            return;
        }
        long[] union = workspace.borrowEmpty();
        for (int range = from; range < to; range++) {
            long[] accepted = workspace.borrowCopy(mask);
            keepRange(chunk, range, accepted, workspace);
            Kernels.current().or(union, accepted);
            workspace.giveBack();
        }
        System.arraycopy(union, 0, mask, 0, mask.length);
        workspace.giveBack();
    }

    /** Narrows a mask on its own, outside a plan. */
    public void applyTo(int chunk, long[] mask, Workspace workspace) {
        switch (coverage(chunk, workspace)) {
            case NONE -> Arrays.fill(mask, 0L);
            case SOME -> narrow(chunk, mask, workspace);
            case ALL -> {}
        }
    }

    private void keepRange(int chunk, int range, long[] mask, Workspace workspace) {
        CodeLayout layout = column.codes();
        layout.keepBetween(
                chunk,
                RangeSet.max(codes.first(range), layout.minCode(chunk)),
                RangeSet.min(codes.last(range), layout.maxCode(chunk)),
                mask,
                workspace.sliceBuffer());
    }
}
