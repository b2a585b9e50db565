package io.bitgrove.index.internal.build;

import io.bitgrove.index.internal.batch.RowBatch;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.segment.EncodedSegment;
import java.util.ArrayList;
import java.util.List;

/** The rows of one segment that is yet to be built. */
public final class GatheredRows {
    /** Keeps every part well under the 2 GiB that an array and a stored value can hold. */
    private static final long MAX_BYTES =
            Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 6);

    private final TableSettings settings;
    private final List<BatchRange> ranges = new ArrayList<>();
    private int size;
    private long bytes;

    public GatheredRows(TableSettings settings) {
        this.settings = settings;
    }

    /** Takes as many as fit of a batch's rows from this one on, and returns the first that it has not taken. */
    public int add(RowBatch batch, int from) {
        int to = Math.min(batch.size(), from + settings.segmentRows() - size);
        ranges.add(new BatchRange(batch, from, to));
        size += to - from;
        bytes += to == batch.size() ? batch.heapBytes() : 0;
        return to;
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == settings.segmentRows() || bytes > MAX_BYTES;
    }

    /** The segment, for a table that exists. */
    public EncodedSegment encode(long firstRow, int threads) {
        EncodedColumn[] columns = new EncodedColumn[settings.columnCount()];
        Tasks.forEach(
                columns.length,
                threads,
                column -> columns[column] = ColumnEncoder.of(settings, column).encodeAnyhow(ranges, size));
        return EncodedColumn.segmentOf(settings, firstRow, size, List.of(columns));
    }

    List<BatchRange> ranges() {
        return ranges;
    }
}
