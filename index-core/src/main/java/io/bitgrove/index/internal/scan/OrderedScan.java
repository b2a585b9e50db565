package io.bitgrove.index.internal.scan;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.KeyBatch;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.segment.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows that match a condition, in row-id order, read from the table as they are asked for. */
public interface OrderedScan extends BatchSource {
    static OrderedScan of(Table table, Condition condition, Selection selection, long offset, long limit, int threads) {
        return table.overlays().isEmpty()
                ? new RowScan(table.schema(), table.segments(), condition, selection, offset, limit, threads)
                : new MergedScan(table, condition, selection, offset, limit, threads);
    }

    /** The ids alone. */
    static OrderedScan idsOf(Table table, Condition condition, int threads) {
        return of(table, condition, Selection.of(table.schema(), List.of(Table.ROW_ID)), 0, Long.MAX_VALUE, threads);
    }

    @Override
    @Nullable
    KeyBatch next();

    @Override
    default boolean readsTable() {
        return true;
    }
}
