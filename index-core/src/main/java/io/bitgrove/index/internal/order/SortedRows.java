package io.bitgrove.index.internal.order;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.Column;
import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.batch.RowBatch;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.rank.ChunkRows;
import io.bitgrove.index.internal.rank.RowWindow;
import io.bitgrove.index.internal.scan.ChunkScan;
import io.bitgrove.index.internal.scan.ChunkVisitor;
import io.bitgrove.index.internal.scan.Selection;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.sort.ExternalSorter;
import io.bitgrove.index.internal.sort.RowFormat;
import io.bitgrove.index.internal.sort.SortKey;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.step.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a query with an ORDER BY. Ties are in row-id order. */
public final class SortedRows implements BatchSource {
    /** Up to this many rows are found in one pass, by {@link TopRows}. */
    private static final int MAX_TOP = 256;

    private final Table table;
    private final BoundQuery.OrderAndLimit order;
    private final List<Column> columns;
    private final RowFormat format;
    private final ExternalSorter sorter;
    private long toSkip;
    private long remaining;

    public SortedRows(
            Table table,
            Condition where,
            BoundQuery.OrderAndLimit order,
            Selection selection,
            WorkMemory memory,
            int threads) {
        this.table = table;
        this.order = order;
        columns = selection.columns();
        format = new RowFormat(ComputedCells.typesOf(table, order.computed()), order.keys(), selection.positions());
        sorter = new ExternalSorter(memory, order.end());
        toSkip = order.offset();
        remaining = order.limit();
        if (remaining == 0) {
            return;
        }
        if (order.end() <= MAX_TOP && order.computed().isEmpty()) {
            addTop(where, threads);
            return;
        }
        long maskBytes =
                table.all().stream().mapToLong(Segment::chunkCount).sum() * Words.CHUNK_BYTES * RowWindow.MASKS;
        WorkMemory.Reservation masks = memory.reservation();
        if (isRankedUndecoded(order) && masks.resize(maskBytes)) {
            addWindow(where, threads);
            masks.resize(0);
        } else {
            ChunkScan.run(table.all(), where, threads, 256, this::decoder);
        }
        sorter.endRuns(threads);
    }

    /** Whether only some rows are wanted, and the stored codes can tell which before any is decoded. */
    public static boolean isRankedUndecoded(BoundQuery.OrderAndLimit order) {
        return (order.limit() < Long.MAX_VALUE || order.offset() > 0)
                && isStored(order.keys().getFirst());
    }

    @Override
    public @Nullable ResultBatch next() {
        while (remaining > 0 && toSkip > 0 && sorter.next() != null) {
            toSkip--;
        }
        Tasks.checkInterrupt();
        byte[] record = remaining == 0 ? null : sorter.next();
        if (record == null) {
            return null;
        }
        remaining = Math.min(remaining, sorter.added());
        RowBatch batch = new RowBatch(columns, (int)
                Math.min(remaining, Math.min(BATCH_ROWS, RowBatch.capacityFor(columns.size()))));
        for (; record != null; record = batch.isLargeEnough() ? null : sorter.next()) {
            format.read(record, batch);
            batch.endRow();
        }
        remaining -= batch.size();
        return batch;
    }

    private void addTop(Condition where, int threads) {
        ExternalSorter.Writer writer = sorter.writer();
        for (TopRows top : ChunkScan.run(
                table.all(),
                where,
                threads,
                8,
                workspace -> new TopRows(table, format, order.keys(), (int) order.end(), workspace))) {
            top.records().forEach(record -> writer.add(record, record.length));
        }
    }

    private void addWindow(Condition where, int threads) {
        List<ChunkRows> matching = Collections.synchronizedList(new ArrayList<>());
        ChunkVisitor keeper =
                (segment, chunk, mask, count) -> matching.add(new ChunkRows(segment, chunk, mask.clone(), count));
        ChunkScan.run(table.all(), where, threads, 2, _ -> keeper);
        List<SortKey> keys = new ArrayList<>(
                order.keys().stream().takeWhile(SortedRows::isStored).toList());
        if (keys.size() == order.keys().size()) {
            keys.add(new SortKey(Table.ROW_ID, false, false));
        }
        RowWindow window = RowWindow.of(matching, keys, order.offset(), order.end(), threads);
        toSkip -= window.skipped();
        Tasks.run(window.rows().size(), threads, tasks -> {
            try (Workspace workspace = Workspace.take()) {
                DecodedRows decoder = decoder(workspace);
                for (int task = tasks.next(); task != Tasks.DONE; task = tasks.next()) {
                    ChunkRows rows = window.rows().get(task);
                    decoder.visit(rows.segment(), rows.chunk(), rows.mask(), rows.count());
                }
            }
        });
    }

    private DecodedRows decoder(Workspace workspace) {
        return new DecodedRows(table, order, format, sorter.writer(), workspace);
    }

    private static boolean isStored(SortKey key) {
        return key.column() < BoundQuery.OrderAndLimit.FIRST_COMPUTED;
    }
}
