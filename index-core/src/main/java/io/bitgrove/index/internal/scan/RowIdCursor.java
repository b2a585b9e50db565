package io.bitgrove.index.internal.scan;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.segment.Table;

/** The ids that the first column of some batches has, one at a time. */
public final class RowIdCursor {
    private final BatchSource source;
    private long[] ids = {};
    private int size;
    private int current;

    public RowIdCursor(BatchSource source) {
        this.source = source;
    }

    /** Of the rows that match, ascending. */
    public static RowIdCursor of(Table table, Condition condition, int threads) {
        return new RowIdCursor(OrderedScan.idsOf(table, condition, threads));
    }

    /** Moves to the next id; false if there is none. */
    public boolean next() {
        if (++current < size) {
            return true;
        }
        ResultBatch batch = source.next();
        current = 0;
        size = batch == null ? 0 : batch.size();
        ids = batch == null ? ids : batch.vector(0).longs();
        return batch != null;
    }

    public long rowId() {
        return ids[current];
    }
}
