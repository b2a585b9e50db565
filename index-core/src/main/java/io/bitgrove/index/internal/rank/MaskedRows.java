package io.bitgrove.index.internal.rank;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.SelectedRows;
import io.bitgrove.index.internal.step.RangeStep;
import io.bitgrove.index.internal.step.Workspace;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.SplittableRandom;

/** The {@code count} rows of a mask of one chunk of a column, still as they are stored. */
public record MaskedRows(SegmentColumn column, int chunk, long[] mask, int count) implements Candidates {
    @Override
    public long[] sample(long stride, ValueNumbering values, SplittableRandom random) {
        int[] rows = new int[(int) (count / stride) + 1];
        int picked = 0;
        long next = random.nextLong(stride);
        long passed = 0;
        for (int word = 0; next < count; word++) {
            for (; next - passed < Long.bitCount(mask[word]); next = picked * stride + random.nextLong(stride)) {
                rows[picked++] =
                        word * Long.SIZE + Long.numberOfTrailingZeros(Long.expand(1L << (next - passed), mask[word]));
            }
            passed += Long.bitCount(mask[word]);
        }
        long[] codes = new long[picked];
        column.codes().gather(chunk, rows, picked, codes);
        values.replaceCodes(column, codes, picked);
        return codes;
    }

    @Override
    public Split split(Bracket bracket, ValueNumbering values) {
        Kernels kernels = Kernels.current();
        try (Workspace workspace = Workspace.take()) {
            long[] below = workspace.borrowCopy(mask);
            new RangeStep(column, values.codesBelow(column, bracket.low(), false)).applyTo(chunk, below, workspace);
            long[] kept = below;
            if (bracket.kept() != Side.BELOW) {
                kept = workspace.borrowCopy(mask);
                kernels.andNot(kept, below);
                RangeSet upToHigh = values.codesBelow(column, bracket.high(), true);
                new RangeStep(column, bracket.kept() == Side.WITHIN ? upToHigh : upToHigh.not())
                        .applyTo(chunk, kept, workspace);
            }
            int keptCount = kernels.count(kept);
            return new Split(
                    bracket.rebuild() || keptCount == 0
                            ? rebuild(kept, keptCount, values, workspace)
                            : new MaskedRows(column, chunk, kept.clone(), keptCount),
                    kernels.count(below));
        }
    }

    private ListedValues rebuild(long[] rows, int rowCount, ValueNumbering values, Workspace workspace) {
        long[] numbers = new long[rowCount];
        SelectedRows selected = workspace.selectedRows();
        long[] codes = workspace.codes();
        selected.start(rows);
        for (int next = 0; next < rowCount && selected.next(); next += selected.size()) {
            workspace.codeReader().read(column.codes(), chunk, selected, codes);
            System.arraycopy(codes, 0, numbers, next, selected.size());
        }
        values.replaceCodes(column, numbers, rowCount);
        return new ListedValues(numbers);
    }
}
