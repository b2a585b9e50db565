package io.bitgrove.index;

import java.time.Duration;
import java.util.concurrent.CancellationException;

/**
 * A table that can be queried and changed. Each query sees the latest commit, whichever thread or process made it, and
 * never waits for a writer. Safe to share between threads. Not to be implemented outside Bitgrove.
 */
public interface Index extends IndexReader {
    /** The index as it stands, unchanging until it is closed. Until then the space of what it shows is not reused. */
    IndexReader snapshot();

    /** As {@link #begin(Duration)}, waiting at most 30 seconds. */
    Transaction begin();

    /**
     * Starts a transaction, once no other is open in any thread or process.
     *
     * @throws WriteTimeoutException if one still is after this time
     * @throws CancellationException if the thread is interrupted while it waits
     */
    Transaction begin(Duration timeout);

    /** As {@link #compact(Duration)}, waiting at most 30 seconds. */
    long compact();

    /**
     * Merges every pending change into the segments and joins small segments. A stored index is written anew, which
     * needs room for a copy and gives free space back. Row ids and answers stay the same, but for the last digit of a sum or mean of doubles. It waits, and makes other
     * writers wait, as a transaction does.
     *
     * @return the number of pending changes merged, counted as {@link IndexInfo#pendingChanges} does
     */
    long compact(Duration timeout);

    /** This same index, using at most so many threads for each query. Closing either closes both. */
    Index withThreads(int threads);

    /**
     * This same index, with a budget of heap for groups, distinct values and sorts. All the queries of the returned index,
     * its snapshots and its transactions share it; what does not fit goes to a file in {@code java.io.tmpdir}. Without this,
     * all the indexes of a JVM share half its heap. Closing either index closes both.
     */
    Index withMemory(long bytes);

    /**
     * Releases the index, its snapshots and its open transaction. Running and later queries throw {@link
     * IllegalStateException}. Closing twice is harmless.
     */
    @Override
    void close();
}
