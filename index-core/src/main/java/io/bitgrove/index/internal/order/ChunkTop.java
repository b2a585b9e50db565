package io.bitgrove.index.internal.order;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.rank.CodeRanking;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.sort.SortKey;
import io.bitgrove.index.internal.step.RangeStep;
import io.bitgrove.index.internal.step.Workspace;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.List;

/** Cuts a chunk's rows down to the first few in a sort order, on the slices: each key ranks the rows that tie on those before. */
final class ChunkTop {
    private final List<SortKey> order;
    private final RowBlock block;
    private final Workspace workspace;
    private final CodeRanking ranking;

    ChunkTop(List<SortKey> order, RowBlock block, Workspace workspace) {
        this.order = order;
        this.block = block;
        this.workspace = workspace;
        ranking = new CodeRanking(workspace);
    }

    /** Leaves the {@code wanted} first rows of the block's chunk in the mask, and seldom any more. */
    void keepBest(long[] mask, int wanted) {
        Kernels kernels = Kernels.current();
        long[] sure = workspace.borrowEmpty();
        int open = wanted;
        boolean tiesAreExact = true;
        for (int i = 0; i < order.size() && tiesAreExact && kernels.count(mask) > open; i++) {
            tiesAreExact = split(order.get(i), mask, open, sure);
            open = wanted - kernels.count(sure);
        }
        if (tiesAreExact && kernels.count(mask) > open) {
            Words.clearRange(mask, Words.select(mask, open), Words.CHUNK_BITS);
        }
        kernels.or(mask, sure);
        workspace.giveBack();
    }

    /**
     * Moves the rows that this key puts among the first {@code open} to {@code sure}, and leaves those that tie for the
     * last place. False if that is a double's zero, which has two codes: then both are left, and ranking must end.
     */
    private boolean split(SortKey key, long[] tied, int open, long[] sure) {
        Kernels kernels = Kernels.current();
        long[] nulls = workspace.borrowCopy(tied);
        block.dropNulls(key.column(), tied);
        kernels.andNot(nulls, tied);
        int nullCount = kernels.count(nulls);
        int valueCount = kernels.count(tied);
        boolean exact = true;
        if (key.nullsFirst() ? nullCount >= open : valueCount < open) {
            if (!key.nullsFirst()) {
                kernels.or(sure, tied);
            }
            System.arraycopy(nulls, 0, tied, 0, tied.length);
        } else {
            if (key.nullsFirst()) {
                kernels.or(sure, nulls);
            }
            exact = splitValues(key, tied, key.nullsFirst() ? open - nullCount : open, sure);
        }
        workspace.giveBack();
        return exact;
    }

    private boolean splitValues(SortKey key, long[] tied, int open, long[] sure) {
        SegmentColumn column = block.segment().column(key.column());
        long[] zeros = workspace.borrowCopy(tied);
        ranking.find(column.codes(), block.chunk(), tied, open, key.descending(), sure, _ -> true);
        boolean atZero = column.type().equals(ColumnType.DOUBLE)
                && Keys.toDouble(column.keys().key(ranking.boundary())) == 0;
        if (atZero) {
            RangeSet codes = column.keys().codes(RangeSet.of(Keys.flipSign(Keys.NEGATIVE_ZERO), Keys.flipSign(0)));
            new RangeStep(column, codes).applyTo(block.chunk(), zeros, workspace);
            Kernels.current().or(tied, zeros);
        }
        workspace.giveBack();
        return !atZero;
    }
}
