package io.bitgrove.index.internal.aggregate;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Slices;
import io.bitgrove.index.internal.step.Workspace;
import java.math.BigInteger;
import java.util.List;

/**
 * Sums a product of columns over a mask, on the slices. A key is {@code base + step * code}, so the sum of one column
 * is {@code base * rows + step * Σ 2^b * count(mask & slice b)}; each further factor repeats that for each of its slices.
 */
final class SliceSums {
    private SliceSums() {}

    /** The factors must have stepped codes, and no null in the mask; a decimal double counts by its units. All but the last must have slices, and the widest is best last. */
    static BigInteger sum(List<SegmentColumn> factors, int chunk, long[] mask, int count, Workspace workspace) {
        if (factors.isEmpty() || count == 0) {
            return BigInteger.valueOf(count);
        }
        SegmentColumn column = factors.getFirst();
        List<SegmentColumn> others = factors.subList(1, factors.size());

        BigInteger weighted = others.isEmpty()
                ? column.codes().sum(chunk, mask, workspace.sliceBuffer())
                : sumBySlice(column.slices(), others, chunk, mask, workspace);
        long base = column.header().steps().key(column.codes().prefix(chunk));
        BigInteger stepped = weighted.multiply(unsigned(column.header().step()));
        return base == 0
                ? stepped
                : stepped.add(BigInteger.valueOf(base).multiply(sum(others, chunk, mask, count, workspace)));
    }

    private static BigInteger sumBySlice(
            Slices slices, List<SegmentColumn> others, int chunk, long[] mask, Workspace workspace) {
        Kernels kernels = Kernels.current();
        BigInteger total = BigInteger.ZERO;
        long[] rows = workspace.borrow();
        for (int bit = 0; bit < slices.width(chunk); bit++) {
            int count = kernels.slices().keepBit(slices.block(chunk, workspace.sliceBuffer()), bit, true, mask, rows);
            total = total.add(sum(others, chunk, rows, count, workspace).shiftLeft(bit));
        }
        workspace.giveBack();
        return total;
    }

    private static BigInteger unsigned(long number) {
        return number >= 0
                ? BigInteger.valueOf(number)
                : BigInteger.valueOf(number).add(BigInteger.ONE.shiftLeft(Long.SIZE));
    }
}
