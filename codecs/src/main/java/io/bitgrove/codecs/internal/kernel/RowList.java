package io.bitgrove.codecs.internal.kernel;

/**
 * Some ascending rows of a chunk. For the vector kernels they are cut into <em>windows</em> of up to eight rows that lie in
 * the same 256 bits of a slice, so that one load serves them all. For one thread.
 */
public final class RowList {
    static final int WINDOW_ROWS = 8;
    static final int WINDOW_SHIFT = 8;

    int[] rows = {};
    int count;

    /** The index of each window's first row. */
    int[] starts = {};

    private int windows = -1;

    /** Starts a list of {@code newCount} rows, and returns the array for the caller to write them to. It keeps what it held if it is large enough. */
    public int[] reset(int newCount) {
        if (rows.length < newCount + Long.SIZE) {
            rows = new int[newCount + newCount / 2 + Long.SIZE];
        }
        count = newCount;
        windows = -1;
        return rows;
    }

    public int[] rows() {
        return rows;
    }

    public int count() {
        return count;
    }

    /** The number of windows, which are found on the first call. */
    int windows() {
        if (windows < 0) {
            starts = starts.length < rows.length ? new int[rows.length] : starts;
            int found = 0;
            int previous = -1;
            int place = 0;
            for (int i = 0; i < count; i++) {
                int window = rows[i] >>> WINDOW_SHIFT;
                // No branch asks: the mask is all ones while the window is the same, and the place then counts to 7 and
                // wraps round.
                place = (place + 1) & (WINDOW_ROWS - 1) & ~((previous - window) >> 31);
                starts[found] = i;
                found += (place - 1) >>> 31;
                previous = window;
            }
            windows = found;
        }
        return windows;
    }
}
