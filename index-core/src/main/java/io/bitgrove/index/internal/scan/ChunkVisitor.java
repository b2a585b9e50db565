package io.bitgrove.index.internal.scan;

import io.bitgrove.index.internal.plan.Planned;
import io.bitgrove.index.internal.segment.Segment;

/** One thread's share of a {@link ChunkScan}. It is shown each segment's chunks in ascending order, unless it {@link #prefersLastFirst} or {@link #takesAnyOrder}. */
public interface ChunkVisitor {
    /** A chance to deal with a segment that hides no row from its plan and headers; true if no chunk need be read. */
    default boolean takeWhole(Segment segment, Planned plan) {
        return false;
    }

    /** Whether the table is best read from its end. The chunks then come in no exact order. */
    default boolean prefersLastFirst() {
        return false;
    }

    /**
     * Whether the chunks may come in any order. Each thread then works on a stretch of the table of its own, so that what it
     * computes for a segment's dictionary is seldom computed twice.
     */
    default boolean takesAnyOrder() {
        return false;
    }

    /** False if the chunk cannot matter, whichever of its rows match. */
    default boolean wants(Segment segment, int chunk) {
        return true;
    }

    /** Takes the matching rows of a chunk: one or more. It may change the mask. */
    void visit(Segment segment, int chunk, long[] mask, int count);
}
