package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.batch.VectorBatch;
import io.bitgrove.index.internal.bind.BoundQuery;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rows of a query whose groups are all at hand, and either in order, or few enough to be ranked on the heap. */
final class GroupRows implements BatchSource {
    private final FinishedGroups groups;
    private final BoundQuery.OfGroups query;
    private final int[] rows;
    private int taken;

    /** It is made at once, so that a small result does not keep its version of the table. */
    private @Nullable ResultBatch first;

    GroupRows(FinishedGroups groups, BoundQuery.OfGroups query) {
        this.groups = groups;
        this.query = query;
        rows = new GroupRanking(groups, query)
                .first((int) Math.min(groups.count(), query.order().end()));
        taken = (int) Math.min(query.order().offset(), rows.length);
        first = makeBatch();
    }

    @Override
    public boolean readsTable() {
        return groups.readsTable() && taken < rows.length;
    }

    @Override
    public @Nullable ResultBatch next() {
        ResultBatch batch = first == null ? makeBatch() : first;
        first = null;
        return batch;
    }

    private @Nullable ResultBatch makeBatch() {
        int from = taken;
        taken = Math.min(rows.length, from + BATCH_ROWS);
        return from == taken
                ? null
                : new VectorBatch(
                        query.columns(),
                        groups.compute(query.outputs(), Arrays.copyOfRange(rows, from, taken)),
                        taken - from);
    }
}
