package io.bitgrove.index.internal.sort;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The records of some runs, in ascending order. */
final class RunMerge {
    private final PriorityQueue<SortedRun> others = new PriorityQueue<>(RunMerge::compare);
    private @Nullable SortedRun current;

    RunMerge(List<SortedRun> runs) {
        for (SortedRun run : runs) {
            if (run.advance()) {
                others.add(run);
            }
        }
        current = others.poll();
    }

    /** Null at the end. */
    byte @Nullable [] next() {
        SortedRun run = current;
        if (run == null) {
            return null;
        }
        byte[] record = run.record();
        if (!run.advance()) {
            current = others.poll();
        } else if (!others.isEmpty() && compare(others.element(), run) < 0) {
            current = others.remove();
            others.add(run);
        }
        return record;
    }

    private static int compare(SortedRun left, SortedRun right) {
        return Arrays.compareUnsigned(left.record(), right.record());
    }
}
