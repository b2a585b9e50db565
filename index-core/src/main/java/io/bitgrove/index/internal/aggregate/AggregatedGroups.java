package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.spill.WorkMemory;
import org.jspecify.annotations.Nullable;

/** The result of a grouping: all its groups at once, or if they are many, partitions that are finished as they are read. */
public final class AggregatedGroups {
    private final @Nullable FinishedGroups whole;
    private final Partitions partitions;
    private final WorkMemory memory;
    private final int threads;

    AggregatedGroups(@Nullable FinishedGroups whole, Partitions partitions, WorkMemory memory, int threads) {
        this.whole = whole;
        this.partitions = partitions;
        this.memory = memory;
        this.threads = threads;
    }

    /** See {@link FinishedGroups#subtractCounts}. False, and nothing is done, unless both are whole. */
    boolean subtractCounts(AggregatedGroups other) {
        if (whole == null || other.whole == null) {
            return false;
        }
        whole.subtractCounts(other.whole);
        return true;
    }

    /** The groups as a query's rows: filtered by HAVING, ordered, and cut. Ties are in the order of the groups' keys. Call it once. */
    public BatchSource rows(BoundQuery.OfGroups query) {
        if (whole != null && !query.distinct() && new GroupRanking(whole, query).suffices()) {
            return new GroupRows(whole, query);
        }
        SortedGroups sorted = new SortedGroups(query, memory);
        if (whole == null) {
            partitions.finish(threads, sorted::sink);
        } else {
            sorted.sink().accept(whole);
        }
        sorted.end(threads);
        return sorted;
    }
}
