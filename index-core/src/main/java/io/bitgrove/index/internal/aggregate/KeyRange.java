package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.Ordinals;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.value.TagSets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a column in all segments, as digits from 0 that can index an array where a hash would be needed. Either
 * its keys lie close together, as {@code min}, {@code min + step} and so on; or the digits are its ordinals, which then stand for its keys.
 */
record KeyRange(long min, long step, int count, @Nullable Ordinals ordinals) {
    static final int MAX_COUNT = 1 << 28;

    /** Ordinals are sought for keys that have more places than this. */
    private static final int FEW_PLACES = 1 << 23;

    /** Null if there is none. The query is expected to read {@code rows} of the column's values. */
    static @Nullable KeyRange of(Table table, int column, double rows, long ordinalBytes) {
        KeyRange close = ofKeys(table, column);
        Ordinals ordinals = column == Table.ROW_ID || (close != null && close.count <= FEW_PLACES)
                ? null
                : Ordinals.of(table, column, rows, ordinalBytes);
        return ordinals == null || ordinals.count() > MAX_COUNT
                ? close
                : new KeyRange(0, 1, ordinals.count(), ordinals);
    }

    private static @Nullable KeyRange ofKeys(Table table, int column) {
        ColumnType type = table.typeOf(column);
        if (column == Table.ROW_ID || TagSets.isText(type) || type.equals(ColumnType.DOUBLE)) {
            return null;
        }
        List<SegmentColumn> parts = new ArrayList<>();
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (List<Segment> segments : List.of(table.all(), table.withdrawn())) {
            for (Segment segment : segments) {
                SegmentColumn part = segment.column(column);
                if (part.valueCount() > 0) {
                    parts.add(part);
                    min = Math.min(min, part.header().minKey());
                    max = Math.max(max, part.header().maxKey());
                }
            }
        }
        if (parts.isEmpty() || max - min < 0) {
            return null;
        }
        long step = 0;
        for (SegmentColumn part : parts) {
            ColumnHeader header = part.header();
            long ownStep = header.maxCode() == 0 ? 0 : part.has(Part.DICTIONARY) ? 1 : header.step();
            step = commonDivisor(commonDivisor(step, ownStep), header.minKey() - min);
        }
        step = Math.max(1, step);
        return (max - min) / step < MAX_COUNT ? new KeyRange(min, step, (int) ((max - min) / step) + 1, null) : null;
    }

    /** The words of a bitmap that has a bit for each digit. */
    int bitmapWords() {
        return Math.ceilDiv(count, Long.SIZE);
    }

    int digit(long key) {
        return (int) (step == 1 ? key - min : (key - min) / step);
    }

    long key(int digit) {
        return min + digit * step;
    }

    /** Sets each of {@code rows} numbers to {@code number * radix + digit}. The digit of a null is some other one. */
    void appendDigits(ColumnBlock source, int rows, int[] numbers, int radix) {
        SegmentColumn part = source.source();
        if (ordinals != null && part.valueCount() > 0) {
            source.appendMapped(numbers, radix, ordinals.mapOf(part));
        } else if (part.has(Part.DICTIONARY)) {
            long[] keys = source.keys();
            for (int row = 0; row < rows; row++) {
                numbers[row] = numbers[row] * radix + digit(keys[row]);
            }
        } else {
            int first = part.valueCount() == 0 ? 0 : digit(part.header().minKey());
            source.appendCodes(numbers, radix, first, (int) (part.header().step() / step));
        }
    }

    private static long commonDivisor(long left, long right) {
        return right == 0 ? left : commonDivisor(right, left % right);
    }
}
