package io.bitgrove.index.internal.batch;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a result, a batch at a time. */
public interface BatchSource {
    /** The most rows in a batch. */
    int BATCH_ROWS = 4096;

    /** The next rows, at least one; null at the end. */
    @Nullable
    ResultBatch next();

    /** Releases what the garbage collector would be slow to. */
    default void close() {}

    /** Whether it reads the table after it has been made. */
    default boolean readsTable() {
        return false;
    }

    /** A source of one batch. */
    static BatchSource of(ResultBatch batch) {
        Iterator<ResultBatch> rest = List.of(batch).iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }
}
