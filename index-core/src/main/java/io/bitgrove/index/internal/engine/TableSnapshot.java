package io.bitgrove.index.internal.engine;

import io.bitgrove.index.internal.spill.MemoryBudget;
import io.bitgrove.index.internal.update.Lease;
import io.bitgrove.index.internal.update.Storage;

/** One version of an index. */
final class TableSnapshot extends TableReader {
    private final Storage storage;
    private final Lease held;
    private volatile boolean closed;

    TableSnapshot(Storage storage, int threads, MemoryBudget budget) {
        super(threads, budget);
        this.storage = storage;
        held = storage.latest();
    }

    @Override
    Lease lease() {
        requireOpen();
        return held.share();
    }

    @Override
    void requireOpen() {
        if (closed) {
            throw new IllegalStateException("this snapshot is closed");
        }
        storage.requireOpen();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            held.close();
        }
    }
}
