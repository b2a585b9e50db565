package io.bitgrove.index.internal.scan;

import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.plan.Planned;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import java.util.List;

/** Counts the rows that match a condition. */
public final class RowCounter implements ChunkVisitor {
    private long total;

    private RowCounter() {}

    /** Subtracting the hidden rows costs less than masking them, and leaves the counts on record of use. */
    public static long count(Table table, Condition condition, int threads) {
        if (Condition.isComputed(condition)) {
            // A hidden row must not raise an error, and has no ordinal.
            return count(table.all(), condition, threads);
        }
        long gross = count(table.gross(), condition, threads);
        return table.withdrawn().isEmpty() ? gross : gross - count(table.withdrawn(), condition, threads);
    }

    private static long count(List<Segment> segments, Condition condition, int threads) {
        long total = 0;
        for (RowCounter counter : ChunkScan.run(segments, condition, threads, 0, _ -> new RowCounter())) {
            total += counter.total;
        }
        return total;
    }

    @Override
    public boolean takeWhole(Segment segment, Planned plan) {
        total += Math.max(0, plan.exactCount());
        return plan.exactCount() != Planned.UNKNOWN;
    }

    @Override
    public boolean takesAnyOrder() {
        return true;
    }

    @Override
    public void visit(Segment segment, int chunk, long[] mask, int count) {
        total += count;
    }
}
