package io.bitgrove.index.internal.scan;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Column;
import io.bitgrove.index.internal.batch.KeyBatch;
import io.bitgrove.index.internal.batch.RowBatch;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams the rows that match a condition from a table's segments and its overlays, merged into row-id order. */
final class MergedScan implements OrderedScan {
    private static final long ENDED = Long.MAX_VALUE;

    private final List<Column> columns;
    private final Run[] runs;
    private long toSkip;
    private long remaining;

    /** One scan, and the row that it is on. */
    private final class Run {
        final RowScan scan;

        @Nullable
        KeyBatch batch;

        int row = -1;
        long id = -1;

        Run(RowScan scan) {
            this.scan = scan;
        }

        void advance() {
            if (batch == null || ++row == batch.size()) {
                batch = scan.next();
                row = 0;
            }
            id = batch == null ? ENDED : batch.key(columns.size(), row);
        }
    }

    MergedScan(Table table, Condition condition, Selection selection, long offset, long limit, int threads) {
        columns = selection.columns();
        long overlaid = table.overlays().stream().mapToLong(Segment::rowCount).sum();
        // Wherever the overlays' rows fall, this many of the segments' are before the offset, and can go by whole
        // chunks.
        long surelySkipped = Math.max(0, offset - overlaid);
        toSkip = offset - surelySkipped;
        remaining = limit;
        long wanted = Math.min(limit, Long.MAX_VALUE - toSkip) + toSkip;
        List<List<Segment>> segments = table.runs();
        Selection withIds = selection.withRowId(table.schema());
        runs = new Run[segments.size()];
        Arrays.setAll(
                runs,
                run -> new Run(new RowScan(
                        table.schema(),
                        segments.get(run),
                        condition,
                        withIds,
                        run == 0 ? surelySkipped : 0,
                        wanted,
                        threads)));
    }

    @Override
    public @Nullable KeyBatch next() {
        RowBatch merged = new RowBatch(columns, (int)
                Math.min(remaining, Math.min(BATCH_ROWS, RowBatch.capacityFor(columns.size()))));
        while (!merged.isLargeEnough()) {
            Run earliest = earliest();
            if (earliest.id == ENDED) {
                break;
            }
            if (toSkip > 0) {
                toSkip--;
            } else {
                merged.copyRow(requireNonNull(earliest.batch), earliest.row);
            }
            earliest.advance();
        }
        remaining -= merged.size();
        return merged.size() == 0 ? null : merged;
    }

    private Run earliest() {
        Run earliest = runs[0];
        for (Run run : runs) {
            if (run.id < 0) {
                run.advance();
            }
            earliest = run.id < earliest.id ? run : earliest;
        }
        return earliest;
    }
}
