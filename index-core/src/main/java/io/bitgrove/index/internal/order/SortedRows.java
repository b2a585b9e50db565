package io.bitgrove.index.internal.order;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Column;
import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.batch.RowBatch;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.scan.ChunkScan;
import io.bitgrove.index.internal.scan.Selection;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.sort.ExternalSorter;
import io.bitgrove.index.internal.sort.RowFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The rows of a query with an ORDER BY. Ties are in row-id order. */
public final class SortedRows implements BatchSource {
    /** Up to this many rows are found by a top-k, which keeps them on the heap. */
    private static final int MAX_TOP = 20_000;

    private final List<Column> columns;
    private final RowFormat format;
    private final ExternalSorter sorter = new ExternalSorter();
    private long added;
    private long toSkip;
    private long remaining;

    public SortedRows(Table table, Condition where, BoundQuery.OrderAndLimit order, Selection selection, int threads) {
        columns = selection.columns();
        format = new RowFormat(ComputedCells.typesOf(table, order.computed()), order.keys(), selection.positions());
        toSkip = order.offset();
        try {
            if (order.limit() > 0) {
                addRows(table, where, order, threads);
            }
        } catch (RuntimeException | Error failure) {
            sorter.close();
            throw failure;
        }
        remaining = Math.clamp(added - toSkip, 0, order.limit());
    }

    /** Whether few enough rows are wanted that the others need never be kept. */
    public static boolean isTopK(BoundQuery.OrderAndLimit order) {
        return order.end() <= MAX_TOP;
    }

    @Override
    public @Nullable ResultBatch next() {
        if (remaining == 0) {
            sorter.close();
            return null;
        }
        for (; toSkip > 0; toSkip--) {
            sorter.next();
        }
        Tasks.checkInterrupt();
        RowBatch batch = new RowBatch(columns, (int)
                Math.min(remaining, Math.min(BATCH_ROWS, RowBatch.capacityFor(columns.size()))));
        while (!batch.isLargeEnough()) {
            format.read(requireNonNull(sorter.next()), batch);
            batch.endRow();
        }
        remaining -= batch.size();
        return batch;
    }

    @Override
    public void close() {
        sorter.close();
    }

    private void addRows(Table table, Condition where, BoundQuery.OrderAndLimit order, int threads) {
        if (!isTopK(order)) {
            ChunkScan.run(
                    table.all(),
                    where,
                    1,
                    0,
                    workspace -> new DecodedRows(
                            table, order.computed(), format, record -> add(record.array(), record.size()), workspace));
        } else if (order.computed().isEmpty()) {
            for (TopRows top : ChunkScan.run(
                    table.all(),
                    where,
                    threads,
                    8,
                    workspace -> new TopRows(table, format, order.keys(), (int) order.end(), workspace))) {
                top.records().forEach(record -> add(record, record.length));
            }
        } else {
            Queue<DecodedRows.Best> parts = new ConcurrentLinkedQueue<>();
            ChunkScan.run(table.all(), where, threads, 256, workspace -> {
                DecodedRows.Best best = new DecodedRows.Best((int) order.end());
                parts.add(best);
                return new DecodedRows(table, order.computed(), format, best, workspace);
            });
            parts.forEach(best -> best.worstFirst.forEach(record -> add(record, record.length)));
        }
    }

    private void add(byte[] record, int length) {
        sorter.add(record, length);
        added++;
    }
}
