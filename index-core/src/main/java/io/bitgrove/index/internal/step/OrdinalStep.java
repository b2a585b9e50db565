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
        LookupStep.keepRows(column, chunk, mask, workspace, (codes, count, passing) -> {
            for (int from = 0; from < count; from += Long.SIZE) {
                long bits = 0;
                for (int i = from; i < Math.min(count, from + Long.SIZE); i++) {
                    int ordinal = ordinalOfCode[(int) codes[i]];
                    bits |= ((wanted[ordinal >>> 6] >>> ordinal) & 1) << i;
                }
                passing[from >>> 6] = bits;
            }
        });
    }
}
