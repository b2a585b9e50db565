package io.bitgrove.index.internal.segment;

import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.value.LongNumbering;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The sorted union of the values of one column in some segments, as a map from each segment's codes to ranks in it. */
final class MergedCodes {
    private static final int MAX_SOUGHT = 1 << 16;
    private static final int MAX_SOUGHT_BYTES = 8 << 20;

    final List<SegmentColumn> columns;
    final int[][] ranks;
    final int count;

    /** For each rank, a place that has its value, counting through the codes of all the columns. */
    private int[] places;

    private final int[] firstPlaces;

    // The values that have been sought, and by their numbers there what was found. Each commit rebuilds an overlay,
    // with mostly the same values.
    private LongNumbering soughtKeys = new LongNumbering();
    private TextNumbering soughtTexts = new TextNumbering();
    private int[] soughtRanks = new int[16];
    private int soughtCount;

    /** It gives up, and is not {@link #isComplete}, if there are more than {@code maxCount} different values. */
    MergedCodes(List<SegmentColumn> columns, long maxCount) {
        this.columns = columns;
        ranks = new int[columns.size()][];
        firstPlaces = new int[ranks.length + 1];
        ValueCursor[] cursors = new ValueCursor[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = new int[Ordinals.codesOf(columns.get(i))];
            firstPlaces[i + 1] = firstPlaces[i] + ranks[i].length;
            cursors[i] = new ValueCursor(columns.get(i)).seek(0);
        }
        int limit = (int) Math.min(maxCount, firstPlaces[ranks.length]);
        places = new int[Math.min(limit, ranks[0].length)];
        count = merge(cursors, limit);
        places = count == places.length ? places : Arrays.copyOf(places, Math.max(0, count));
    }

    boolean isComplete() {
        return count >= 0;
    }

    /** The number of the column that has a rank's value. */
    int columnOf(int rank) {
        int found = Arrays.binarySearch(firstPlaces, places[rank]);
        return found >= 0 ? found : ~found - 1;
    }

    /** The value's code in {@link #columnOf that column}. */
    int codeOf(int rank) {
        return places[rank] - firstPlaces[columnOf(rank)];
    }

    /** For each code of another column, the rank of its value; −1 if it has none. Both ascend, so each search gallops on from the last. */
    synchronized int[] find(SegmentColumn other) {
        if (soughtCount > MAX_SOUGHT || soughtTexts.heapBytes() > MAX_SOUGHT_BYTES) {
            soughtKeys = new LongNumbering();
            soughtTexts = new TextNumbering();
            soughtCount = 0;
        }
        boolean remembers = Ordinals.codesOf(other) <= MAX_SOUGHT
                && (!other.isText() || other.texts().textBytes() <= MAX_SOUGHT_BYTES);
        ValueCursor[] cursors = columns.stream().map(ValueCursor::new).toArray(ValueCursor[]::new);
        ValueCursor wanted = new ValueCursor(other);
        IntUnaryOperator order =
                rank -> cursors[columnOf(rank)].seek(codeOf(rank)).compareTo(wanted);
        int[] found = new int[Ordinals.codesOf(other)];
        int low = 0;
        for (int code = 0; code < found.length; code++) {
            wanted.seek(code);
            int number = remembers ? wanted.findIn(soughtKeys, soughtTexts) : -1;
            if (number >= 0) {
                found[code] = soughtRanks[number];
                continue;
            }
            int stride = Math.max(1, (count - low) / (found.length - code));
            for (; stride < count - low && order.applyAsInt(low + stride) < 0; stride *= 2) {
                low += stride;
            }
            for (int high = Math.min(count, low + stride); low < high; ) {
                int middle = (low + high) >>> 1;
                if (order.applyAsInt(middle) < 0) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            found[code] = low < count && order.applyAsInt(low) == 0 ? low : -1;
            if (remembers) {
                soughtRanks =
                        soughtCount < soughtRanks.length ? soughtRanks : Arrays.copyOf(soughtRanks, 2 * soughtCount);
                soughtRanks[wanted.numberIn(soughtKeys, soughtTexts)] = found[code];
                soughtCount++;
            }
        }
        return found;
    }

    /** A heap of the columns, by their next values. Returns the number of different values, or −1 if that exceeds the limit. */
    private int merge(ValueCursor[] cursors, int limit) {
        int[] next = new int[cursors.length];
        int[] heap = IntStream.range(0, cursors.length)
                .boxed()
                .sorted((left, right) -> cursors[left].compareTo(cursors[right]))
                .mapToInt(Integer::intValue)
                .toArray();
        int rank = -1;
        boolean repeats = false;
        for (int size = heap.length; size > 0; ) {
            int top = heap[0];
            if (!repeats) {
                if (++rank == limit) {
                    return -1;
                }
                places = rank < places.length ? places : Arrays.copyOf(places, (int) Math.min(limit, 2L * rank + 1));
                places[rank] = firstPlaces[top] + next[top];
                if (rank % (1 << 16) == 0) {
                    Tasks.checkInterrupt();
                }
            }
            ranks[top][next[top]++] = rank;
            // If another column has this value too, one of the top's children does.
            repeats = (size > 1 && cursors[heap[1]].compareTo(cursors[top]) == 0)
                    || (size > 2 && cursors[heap[2]].compareTo(cursors[top]) == 0);
            if (next[top] < ranks[top].length) {
                cursors[top].seek(next[top]);
            } else {
                heap[0] = heap[--size];
            }
            siftDown(heap, size, cursors);
        }
        return rank + 1;
    }

    private static void siftDown(int[] heap, int size, ValueCursor[] cursors) {
        int moved = heap[0];
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && cursors[heap[child + 1]].compareTo(cursors[heap[child]]) < 0 ? 1 : 0;
            if (cursors[moved].compareTo(cursors[heap[child]]) <= 0) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = moved;
    }
}
