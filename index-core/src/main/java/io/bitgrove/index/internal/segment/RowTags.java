package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.PositionIterator;

/** The tags of each row of a tag column, by their numbers in its segment: the column's index, turned round. */
public final class RowTags {
    private final int[] starts;
    private final int[] tags;

    RowTags(SegmentColumn column) {
        BitmapList bitmaps = column.index().bitmaps();
        int count = column.tags().size();
        int[] rows = new int[column.bins().rowsIn(0, count - 1)];
        starts = new int[column.rowCount() + 2];
        int[] batch = new int[256];
        int next = 0;
        for (int tag = 0; tag < count; tag++) {
            PositionIterator positions = bitmaps.open(tag).positions();
            for (int size = positions.next(batch); size > 0; size = positions.next(batch)) {
                System.arraycopy(batch, 0, rows, next, size);
                next += size;
            }
        }
        for (int row : rows) {
            starts[row + 2]++;
        }
        for (int row = 2; row < starts.length; row++) {
            starts[row] += starts[row - 1];
        }
        tags = new int[rows.length];
        next = 0;
        for (int tag = 0; tag < count; tag++) {
            for (int end = next + column.bins().rowsIn(tag, tag); next < end; next++) {
                tags[starts[rows[next] + 1]++] = tag;
            }
        }
    }

    /** Where a row's tags start in {@link #tags}. They end where the next row's start. */
    public int start(int position) {
        return starts[position];
    }

    public int[] tags() {
        return tags;
    }
}
