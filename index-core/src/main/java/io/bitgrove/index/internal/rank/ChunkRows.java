package io.bitgrove.index.internal.rank;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.segment.Segment;

/** The {@code count} rows of a mask of one chunk. */
public record ChunkRows(Segment segment, int chunk, long[] mask, int count) {
    ChunkRows with(long[] rows) {
        return new ChunkRows(segment, chunk, rows, Kernels.current().count(rows));
    }
}
