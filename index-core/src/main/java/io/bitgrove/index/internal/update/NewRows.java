package io.bitgrove.index.internal.update;

import io.bitgrove.index.internal.batch.RowBatch;
import io.bitgrove.index.internal.build.GatheredRows;
import io.bitgrove.index.internal.build.RowBatcher;
import io.bitgrove.index.internal.build.TableSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The rows that a transaction has inserted and not yet applied: a few as they came, or many in batches. */
final class NewRows {
    /** So many rows are worth a segment of their own, and do not pass through the log. */
    static final int BULK = 1 << 12;

    private static final long BULK_BYTES = 4 << 20;

    private final TableSettings settings;
    private final List<@Nullable Object[]> few = new ArrayList<>();
    private final List<GatheredRows> segments = new ArrayList<>();
    private final RowBatcher batcher;
    private boolean bulk;
    private long fewBytes;
    private int size;

    NewRows(TableSettings settings) {
        this.settings = settings;
        batcher = new RowBatcher(settings.schema(), this::gather);
    }

    int size() {
        return size;
    }

    /** Whether they are to become segments, and not changes. */
    boolean isBulk() {
        return bulk;
    }

    /** Whether they fill a segment. */
    boolean isFull() {
        return bulk
                && (size >= settings.segmentRows()
                        || (!segments.isEmpty() && segments.getFirst().isFull()));
    }

    void add(@Nullable Object[] row) {
        size++;
        if (bulk) {
            batcher.add(row);
            return;
        }
        few.add(row);
        for (Object value : row) {
            fewBytes += value instanceof byte[] text ? text.length : Long.BYTES;
        }
        if (size == BULK || fewBytes > BULK_BYTES) {
            becomeBulk();
        }
    }

    /** Takes a batch's rows from this one on until a segment is full, and returns the first that it has not taken. */
    int add(RowBatch batch, int from) {
        becomeBulk();
        batcher.flush();
        int to = open().add(batch, from);
        size += to - from;
        return to;
    }

    /** The few rows, with ids from this one on. */
    Changes asChanges(long firstRow) {
        Edit[] edits = new Edit[size];
        Arrays.setAll(edits, row -> Edit.ofRow(few.get(row)));
        return new Changes(LongStream.range(firstRow, firstRow + size).toArray(), edits);
    }

    /** The many rows. */
    List<GatheredRows> asSegments() {
        batcher.flush();
        return segments;
    }

    private void becomeBulk() {
        bulk = true;
        few.forEach(batcher::add);
        few.clear();
    }

    private void gather(RowBatch batch) {
        int from = 0;
        while (from < batch.size()) {
            from = open().add(batch, from);
        }
    }

    private GatheredRows open() {
        if (segments.isEmpty() || segments.getLast().isFull()) {
            segments.add(new GatheredRows(settings));
        }
        return segments.getLast();
    }
}
