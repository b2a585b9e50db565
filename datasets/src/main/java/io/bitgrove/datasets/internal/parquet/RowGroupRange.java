package io.bitgrove.datasets.internal.parquet;

import dev.hardwood.metadata.RowGroup;
import java.util.ArrayList;
import java.util.List;

/**
 * Row groups that are read together. Hardwood decodes eight pages of each column ahead, and some writers make one page of a whole row
 * group, so a file is read a range at a time.
 *
 * @param start the offset in the file at which they start; Hardwood takes the row groups whose middle is from here up to {@code end}
 */
record RowGroupRange(long start, long end, long rows) {
    /** Cuts a file's row groups into ranges of about {@code maxBytes}, uncompressed, or of one row group. */
    static List<RowGroupRange> cut(List<RowGroup> groups, long maxBytes) {
        List<RowGroupRange> ranges = new ArrayList<>();
        boolean mayCut = lieInOrder(groups);
        long start = 0;
        long rows = 0;
        long bytes = 0;
        for (RowGroup group : groups) {
            if (mayCut && rows > 0 && bytes + group.totalByteSize() > maxBytes) {
                ranges.add(new RowGroupRange(start, startOf(group), rows));
                start = startOf(group);
                rows = 0;
                bytes = 0;
            }
            rows += group.numRows();
            bytes += group.totalByteSize();
        }
        ranges.add(new RowGroupRange(start, Long.MAX_VALUE, rows));
        return ranges;
    }

    boolean isWholeFile() {
        return start == 0 && end == Long.MAX_VALUE;
    }

    /** Whether each row group ends before the next starts, so that offsets tell them apart. */
    private static boolean lieInOrder(List<RowGroup> groups) {
        long end = 1;
        for (RowGroup group : groups) {
            long size = group.columns().stream()
                    .mapToLong(chunk -> chunk.metaData().totalCompressedSize())
                    .sum();
            if (size <= 0 || startOf(group) < end) {
                return false;
            }
            end = startOf(group) + size;
        }
        return true;
    }

    private static long startOf(RowGroup group) {
        return group.columns().getFirst().chunkStartOffset();
    }
}
