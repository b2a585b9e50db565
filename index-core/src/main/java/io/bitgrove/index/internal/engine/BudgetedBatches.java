package io.bitgrove.index.internal.engine;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.spill.MemoryBudget;
import io.bitgrove.index.internal.spill.WorkMemory;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A source of batches that holds part of a memory budget, and perhaps a temporary file, until it ends, fails or is closed. */
record BudgetedBatches(BatchSource source, WorkMemory memory) implements BatchSource {
    static BatchSource of(MemoryBudget budget, Function<WorkMemory, BatchSource> rows) {
        WorkMemory memory = new WorkMemory(budget);
        try {
            return new BudgetedBatches(rows.apply(memory), memory);
        } catch (RuntimeException | Error failure) {
            memory.close();
            throw failure;
        }
    }

    @Override
    public @Nullable ResultBatch next() {
        ResultBatch batch = null;
        try {
            batch = source.next();
            return batch;
        } finally {
            if (batch == null) {
                close();
            }
        }
    }

    @Override
    public boolean readsTable() {
        return source.readsTable();
    }

    @Override
    public void close() {
        memory.close();
    }
}
