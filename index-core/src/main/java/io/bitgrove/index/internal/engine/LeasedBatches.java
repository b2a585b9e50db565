package io.bitgrove.index.internal.engine;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.scan.RowIdCursor;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.update.Lease;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A source of batches that holds its lease for just as long as it reads the table. */
final class LeasedBatches implements BatchSource {
    private final TableReader reader;
    private final BatchSource source;
    private @Nullable Lease lease;

    /** Set on closing, and while advancing: a source that has failed might skip rows if it were asked to go on. */
    private boolean stopped;

    private boolean exhausted;

    /** Takes over the lease. */
    LeasedBatches(TableReader reader, Lease lease, Function<Table, BatchSource> rows) {
        this.reader = reader;
        this.lease = lease;
        BatchSource made = null;
        try {
            made = rows.apply(lease.version().table());
            source = made;
            check();
        } catch (RuntimeException | Error failure) {
            if (made != null) {
                made.close();
            }
            lease.close();
            throw failure;
        }
        if (!source.readsTable()) {
            release();
        }
    }

    @Override
    public @Nullable ResultBatch next() {
        requireUsable();
        stopped = true;
        ResultBatch batch;
        try {
            batch = exhausted ? null : source.next();
        } finally {
            check();
        }
        stopped = false;
        exhausted = batch == null;
        if (exhausted) {
            release();
        }
        return batch;
    }

    /** The one column, which is {@code rowid}, as a stream. */
    LongStream ids() {
        RowIdCursor cursor = new RowIdCursor(this);
        int traits = Spliterator.ORDERED | Spliterator.DISTINCT | Spliterator.NONNULL;
        Spliterator.OfLong ids = new Spliterators.AbstractLongSpliterator(Long.MAX_VALUE, traits) {
            @Override
            public boolean tryAdvance(LongConsumer action) {
                requireUsable();
                boolean found = cursor.next();
                if (found) {
                    action.accept(cursor.rowId());
                }
                return found;
            }
        };
        return StreamSupport.longStream(ids, false).onClose(this::close);
    }

    @Override
    public void close() {
        stopped = true;
        source.close();
        release();
    }

    /** Throws if this or its index has been closed, or if it has failed. */
    void requireUsable() {
        requireOpen();
        reader.requireOpen();
    }

    void requireOpen() {
        if (stopped) {
            throw new IllegalStateException("these rows are closed, or have failed");
        }
    }

    private void check() {
        if (lease != null) {
            reader.requireOpen();
            lease.check();
        }
    }

    private void release() {
        Lease held = lease;
        lease = null;
        if (held != null) {
            held.close();
        }
    }
}
