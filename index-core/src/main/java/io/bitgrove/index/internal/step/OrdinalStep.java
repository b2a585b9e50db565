package io.bitgrove.index.internal.step;

import io.bitgrove.index.internal.segment.SegmentColumn;

/** Keeps the rows whose value's ordinal is in a bitmap. What it makes of null rows is arbitrary. */
public record OrdinalStep(SegmentColumn column, int[] ordinalOfCode, long[] wanted) implements Step {
    @Override
    public Coverage coverage(int chunk, Workspace workspace) {
        return Coverage.SOME;
    }

    @Override
    public void narrow(int chunk, long[] mask, Workspace workspace) {
        LookupStep.keepRows(column, chunk, mask, workspace, (codes, from, count) -> {
            long bits = 0;
            for (int i = 0; i < count; i++) {
                int ordinal = ordinalOfCode[(int) codes[from + i]];
                bits |= ((wanted[ordinal >>> 6] >>> ordinal) & 1) << i;
            }
            return bits;
        });
    }
}
