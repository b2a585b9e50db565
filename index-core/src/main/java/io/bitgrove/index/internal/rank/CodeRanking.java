package io.bitgrove.index.internal.rank;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.SliceBlock;
import io.bitgrove.index.internal.segment.CodeLayout;
import io.bitgrove.index.internal.segment.PackedCodes;
import io.bitgrove.index.internal.segment.SelectedRows;
import io.bitgrove.index.internal.segment.Slices;
import io.bitgrove.index.internal.step.Workspace;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.function.LongPredicate;

/** Finds a chunk's rows with the largest or smallest codes, from the highest bits down. */
public final class CodeRanking {
    /** Packed codes are settled this many bits at a time. */
    private static final int DIGIT_BITS = 8;

    private final Workspace workspace;
    private long boundary;

    public CodeRanking(Workspace workspace) {
        this.workspace = workspace;
    }

    /**
     * Finds the code that has rank {@code wanted}, counting from 1 at the chosen end. Afterwards {@code rows} has just
     * the rows with that code, and those that rank before them have been added to {@code before}.
     *
     * @param rows at least as many as are wanted, none of them null
     * @param worthwhile asked of the best code that is still possible; if it says no, the search ends and returns false
     */
    public boolean find(
            CodeLayout layout,
            int chunk,
            long[] rows,
            int wanted,
            boolean largest,
            long[] before,
            LongPredicate worthwhile) {
        return switch (layout) {
            case Slices slices -> findBitByBit(slices, chunk, rows, wanted, largest, before, worthwhile);
            case PackedCodes packed -> {
                boundary = wanted == 1
                        ? packed.extreme(chunk, rows, largest)
                        : selectByHistograms(packed, chunk, rows, wanted, largest);
                if (boundary != (largest ? packed.maxCode(chunk) : packed.minCode(chunk)) && wanted > 1) {
                    long[] earlier = workspace.borrowCopy(rows);
                    packed.keepBetween(
                            chunk,
                            largest ? boundary + 1 : packed.minCode(chunk),
                            largest ? packed.maxCode(chunk) : boundary - 1,
                            earlier,
                            workspace.sliceBuffer());
                    Kernels.current().or(before, earlier);
                    workspace.giveBack();
                }
                if (packed.width(chunk) > 0) {
                    packed.keepBetween(chunk, boundary, boundary, rows, workspace.sliceBuffer());
                }
                yield worthwhile.test(boundary);
            }
        };
    }

    /** The aggregation paper's median for packed codes: a histogram of the rows' next digit tells that of the wanted code, and a scan keeps the rows that have it. */
    private long selectByHistograms(PackedCodes packed, int chunk, long[] rows, int wanted, boolean largest) {
        long[] candidates = workspace.borrowCopy(rows);
        int rank = largest ? Kernels.current().count(rows) - wanted : wanted - 1;
        long code = packed.prefix(chunk);
        for (int open = packed.width(chunk); open > 0; ) {
            int bits = Math.min(open, DIGIT_BITS);
            open -= bits;
            int[] counts = histogram(packed, chunk, candidates, open, bits);
            int digit = 0;
            while (rank >= counts[digit]) {
                rank -= counts[digit++];
            }
            code |= (long) digit << open;
            packed.keepBetween(chunk, code, code | CodeLayout.lowBits(open), candidates, workspace.sliceBuffer());
        }
        workspace.giveBack();
        return code;
    }

    private int[] histogram(PackedCodes packed, int chunk, long[] rows, int shift, int bits) {
        int[] counts = new int[1 << bits];
        SelectedRows selected = workspace.selectedRows();
        long[] codes = workspace.codes();
        selected.start(rows);
        while (selected.next()) {
            workspace.codeReader().read(packed, chunk, selected, codes);
            for (int i = 0; i < selected.size(); i++) {
                counts[(int) (codes[i] >>> shift) & (counts.length - 1)]++;
            }
        }
        return counts;
    }

    private boolean findBitByBit(
            Slices slices,
            int chunk,
            long[] rows,
            int wanted,
            boolean largest,
            long[] before,
            LongPredicate worthwhile) {
        Kernels kernels = Kernels.current();
        SliceBlock block = slices.block(chunk, workspace.sliceBuffer());
        long[] favoured = workspace.borrow();

        boundary = slices.prefix(chunk);
        int ahead = 0;
        int bit = slices.width(chunk) - 1;
        for (; bit >= 0 && worthwhile.test(bestPossible(slices, chunk, bit + 1, largest)); bit--) {
            int favouredCount = kernels.slices().keepBit(block, bit, largest, rows, favoured);
            boolean enough = ahead + favouredCount >= wanted;
            if (enough) {
                System.arraycopy(favoured, 0, rows, 0, rows.length);
            } else if (favouredCount > 0) {
                kernels.xor(rows, favoured);
                kernels.or(before, favoured);
                ahead += favouredCount;
            }
            boundary |= (enough == largest ? 1L : 0L) << bit;
        }
        workspace.giveBack();
        return bit < 0;
    }

    /** The code that was found. */
    public long boundary() {
        return boundary;
    }

    private long bestPossible(Slices slices, int chunk, int openBits, boolean largest) {
        return largest
                ? RangeSet.min(boundary | Slices.lowBits(openBits), slices.maxCode(chunk))
                : RangeSet.max(boundary, slices.minCode(chunk));
    }
}
