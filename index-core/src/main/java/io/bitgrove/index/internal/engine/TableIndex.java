package io.bitgrove.index.internal.engine;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.internal.spill.MemoryBudget;
import io.bitgrove.index.internal.update.Draft;
import io.bitgrove.index.internal.update.Lease;
import io.bitgrove.index.internal.update.Storage;
import java.time.Duration;

/** An index over any storage. */
public final class TableIndex extends TableReader implements Index {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    private final Storage storage;

    /** An index that owns the storage, and uses every core. */
    public TableIndex(Storage storage) {
        this(storage, Integer.MAX_VALUE, MemoryBudget.SHARED);
    }

    private TableIndex(Storage storage, int threads, MemoryBudget budget) {
        super(threads, budget);
        this.storage = storage;
    }

    @Override
    public IndexReader snapshot() {
        return new TableSnapshot(storage, threads, budget);
    }

    @Override
    public Transaction begin() {
        return begin(DEFAULT_TIMEOUT);
    }

    @Override
    public TableTransaction begin(Duration timeout) {
        return new TableTransaction(storage, storage.write(timeout, false), threads, budget);
    }

    @Override
    public long compact() {
        return compact(DEFAULT_TIMEOUT);
    }

    @Override
    public long compact(Duration timeout) {
        try (Storage.Write write = storage.write(timeout, true)) {
            return new Draft(write, threads).compact();
        }
    }

    @Override
    public Index withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + count);
        }
        return new TableIndex(storage, count, budget);
    }

    @Override
    public Index withMemory(long bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("the memory must be at least 1 byte, not " + bytes);
        }
        return new TableIndex(storage, threads, new MemoryBudget(bytes));
    }

    @Override
    public void close() {
        storage.close();
    }

    @Override
    Lease lease() {
        return storage.latest();
    }

    @Override
    void requireOpen() {
        storage.requireOpen();
    }
}
