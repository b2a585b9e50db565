package io.bitgrove.index.internal.segment;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.value.LongNumbering;
import io.bitgrove.index.internal.value.TextNumbering;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the values of one column from 0, alike in every segment of a table, as Lucene's {@code OrdinalMap} does. A set of
 * values is then a bitmap, and a group the cell of an array. Safe to share between threads.
 *
 * <p>The large segments' dictionaries are merged once, and their values' ordinals are in order. The values of overlays and
 * small segments are looked up among those, and new ones get the next ordinals. So a commit costs only what it adds.
 */
public final class Ordinals {
    /** Merging this many codes takes about as long as hashing one row's value. */
    private static final int CODES_PER_HASHED_ROW = 2;

    private static final long MIN_BYTES_ALLOWED = 1 << 20;
    private static final long MAX_BYTES_ALLOWED = (long) Integer.BYTES << 30;

    private final List<SegmentColumn> columns;
    private final MergedCodes merged;
    private final Map<SegmentColumn, int[]> maps = new HashMap<>();

    /** For the columns that are not merged, what {@link MergedCodes#find} has given. */
    private final Map<SegmentColumn, int[]> found = new HashMap<>();

    // Where the value of each ordinal after the merged ones is.
    private final List<SegmentColumn> addedColumns = new ArrayList<>();
    private final int[] addedCodes;

    /** What the first segment keeps for a column between queries. The collector may drop the ordinals. */
    static final class Cache {
        /** The rows that queries have had to do without ordinals. */
        final AtomicLong hashedRows = new AtomicLong();

        /** They have been found to take more bytes than this. */
        volatile long tooFewBytes;

        volatile SoftReference<Ordinals> latest = new SoftReference<>(null);
    }

    private Ordinals(List<SegmentColumn> columns, MergedCodes merged, Map<SegmentColumn, int[]> foundBefore) {
        this.columns = columns;
        this.merged = merged;
        for (int i = 0; i < merged.ranks.length; i++) {
            maps.put(merged.columns.get(i), merged.ranks[i]);
        }
        LongNumbering keys = new LongNumbering();
        TextNumbering texts = new TextNumbering();
        IntStream.Builder codes = IntStream.builder();
        for (SegmentColumn column : columns) {
            if (maps.containsKey(column)) {
                continue;
            }
            int[] ranks = foundBefore.containsKey(column) ? foundBefore.get(column) : merged.find(column);
            found.put(column, ranks);
            int[] map = ranks.clone();
            ValueCursor cursor = new ValueCursor(column);
            for (int code = 0; code < map.length; code++) {
                if (map[code] < 0) {
                    map[code] = merged.count + cursor.seek(code).numberIn(keys, texts);
                    if (map[code] == count()) {
                        addedColumns.add(column);
                        codes.add(code);
                    }
                }
            }
            maps.put(column, map);
        }
        addedCodes = codes.build().toArray();
    }

    /**
     * The ordinals of a column, for a query that is expected to read {@code rows} of its values. Null if the column can
     * have none, or if they would take more than {@code maxBytes}, or if making them would cost more than this query and earlier ones would have saved. For tags, they are those of {@link SegmentColumn#singleValues}.
     */
    public static @Nullable Ordinals of(Table table, int position, double rows, long maxBytes) {
        ColumnType.Kind kind = table.typeOf(position).kind();
        List<SegmentColumn> columns = new ArrayList<>();
        long codes = 0;
        for (Segment segment : table.all()) {
            SegmentColumn column = segment.column(position).singleValues();
            if (column.valueCount() > 0) {
                if (!column.isText()
                        && Long.compareUnsigned(column.header().maxCode(), 4L * column.rowCount() + 1024) >= 0) {
                    return null;
                }
                columns.add(column);
                codes += codesOf(column);
            }
        }
        if (columns.isEmpty() || codes * Integer.BYTES > maxBytes || kind == ColumnType.Kind.DOUBLE) {
            return null;
        }
        Cache cache = columns.getFirst().ordinals();
        Ordinals known = cache.latest.get();
        if (known != null && known.columns.equals(columns)) {
            return known;
        }
        boolean extendsKnown = known != null && known.canExtendTo(columns, codes);
        long work = known != null && extendsKnown ? known.codesToFind(columns) : codes;
        if ((!extendsKnown && maxBytes <= cache.tooFewBytes)
                || cache.hashedRows.addAndGet((long) rows) * CODES_PER_HASHED_ROW < work) {
            return null;
        }
        // Each code takes its ordinal, and each different value its place.
        MergedCodes merged = known != null && extendsKnown
                ? known.merged
                : new MergedCodes(largeOnes(columns), maxBytes / Integer.BYTES - codes);
        if (!merged.isComplete()) {
            cache.tooFewBytes = maxBytes;
            return null;
        }
        Ordinals made = new Ordinals(columns, merged, known != null && extendsKnown ? known.found : Map.of());
        cache.latest = new SoftReference<>(made);
        cache.hashedRows.set(0);
        return made;
    }

    /** What the ordinals that one query uses may take, beside a memory budget of {@code limit} bytes. All queries share them. */
    public static long bytesAllowed(long limit) {
        return Math.clamp(
                Math.min(limit, Runtime.getRuntime().maxMemory() / 2) / 2, MIN_BYTES_ALLOWED, MAX_BYTES_ALLOWED);
    }

    public long heapBytes() {
        return Integer.BYTES
                * (count() + columns.stream().mapToLong(Ordinals::codesOf).sum());
    }

    static int codesOf(SegmentColumn column) {
        return (int) column.header().maxCode() + 1;
    }

    /** The number of ordinals. Some may belong to no row, or only to hidden ones. */
    public int count() {
        return merged.count + addedColumns.size();
    }

    /** Whether all ordinals ascend as their values do. */
    public boolean areInOrder() {
        return addedColumns.isEmpty();
    }

    /** The ordinal of each code, for a segment of the table in which the column has a value. */
    public int[] mapOf(SegmentColumn column) {
        return requireNonNull(maps.get(column));
    }

    /** For one thread. */
    public Reader reader() {
        return new Reader();
    }

    /** The merged segments must all still be the table's, since the space of any other may have been reused. */
    private boolean canExtendTo(List<SegmentColumn> others, long allCodes) {
        long mergedCodes = merged.columns.stream().mapToLong(Ordinals::codesOf).sum();
        return new HashSet<>(others).containsAll(merged.columns)
                && (allCodes - mergedCodes <= mergedCodes / 2
                        || largeOnes(others).equals(merged.columns));
    }

    private long codesToFind(List<SegmentColumn> others) {
        return others.stream()
                .filter(column -> !maps.containsKey(column))
                .mapToLong(Ordinals::codesOf)
                .sum();
    }

    /** The small ones are soon joined or replaced. */
    private static List<SegmentColumn> largeOnes(List<SegmentColumn> columns) {
        int most = columns.stream().mapToInt(SegmentColumn::rowCount).max().orElseThrow();
        return columns.stream().filter(column -> column.rowCount() >= most / 8).toList();
    }

    /** Reads the values of ordinals, while the table's segments may be read. */
    public final class Reader {
        private final Map<SegmentColumn, ValueCursor> firsts = new HashMap<>();
        private final Map<SegmentColumn, ValueCursor> seconds = new HashMap<>();

        /** The value, as a Java object. */
        public Object value(int ordinal) {
            return seek(firsts, ordinal).value(columns.getFirst().type());
        }

        /** Compares the values of two ordinals. */
        public int compare(int left, int right) {
            return Math.max(left, right) < merged.count || left == right
                    ? Integer.compare(left, right)
                    : seek(firsts, left).compareTo(seek(seconds, right));
        }

        private ValueCursor seek(Map<SegmentColumn, ValueCursor> cursors, int ordinal) {
            int added = ordinal - merged.count;
            SegmentColumn column = added < 0 ? merged.columns.get(merged.columnOf(ordinal)) : addedColumns.get(added);
            return cursors.computeIfAbsent(column, ValueCursor::new)
                    .seek(added < 0 ? merged.codeOf(ordinal) : addedCodes[added]);
        }
    }
}
