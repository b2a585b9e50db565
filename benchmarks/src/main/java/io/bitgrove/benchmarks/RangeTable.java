package io.bitgrove.benchmarks;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Index;
import io.bitgrove.index.Rows;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.roaringbitmap.RangeBitmap;
import org.roaringbitmap.RoaringBitmap;

/** Some columns of an index, each as a RangeBitmap. */
final class RangeTable {
    /** One column's test. An open end takes RangeBitmap's quicker one-sided call. */
    private record Range(RangeBitmap column, long first, long last, long maxCode) {
        RoaringBitmap rows() {
            return first == 0 ? column.lte(last) : last == maxCode ? column.gte(first) : column.between(first, last);
        }

        RoaringBitmap rows(RoaringBitmap context) {
            return first == 0
                    ? column.lte(last, context)
                    : last == maxCode ? column.gte(first, context) : RoaringBitmap.and(rows(), context);
        }

        long count() {
            return first == 0
                    ? column.lteCardinality(last)
                    : last == maxCode ? column.gteCardinality(first) : column.betweenCardinality(first, last);
        }

        long count(RoaringBitmap context) {
            return first == 0
                    ? column.lteCardinality(last, context)
                    : last == maxCode
                            ? column.gteCardinality(first, context)
                            : column.betweenCardinality(first, last, context);
        }
    }

    private final Map<Integer, KeyScale> scales = new HashMap<>();
    private final Map<Integer, RangeBitmap> bitmaps = new HashMap<>();

    RangeTable(Index index, List<Integer> columns) {
        for (int position : columns) {
            KeyScale scale = KeyScale.of(index, position);
            RangeBitmap.Appender appender = RangeBitmap.appender(scale.maxCode());
            try (Rows rows = index.query("SELECT " + Names.quote(scale.column().name()))) {
                while (rows.next()) {
                    appender.add(scale.code(rows.get(0)));
                }
            }
            scales.put(position, scale);
            bitmaps.put(position, appender.build());
        }
    }

    /** The most selective range first: each within the rows of those before, or each alone. */
    List<LongSupplier> waysToCount(Condition filter) {
        List<Range> ranges = Filters.conjuncts(filter).stream()
                .map(term -> range((Condition.KeyIn) term))
                .sorted(Comparator.comparingLong(Range::count))
                .toList();
        if (ranges.size() == 1) {
            return List.of(ranges.getFirst()::count);
        }
        return List.of(
                () -> ranges.getLast().count(allButLast(ranges, (rows, range) -> range.rows(rows))),
                () -> RoaringBitmap.andCardinality(
                        allButLast(ranges, (rows, range) -> RoaringBitmap.and(rows, range.rows())),
                        ranges.getLast().rows()));
    }

    private static RoaringBitmap allButLast(
            List<Range> ranges, BiFunction<RoaringBitmap, Range, RoaringBitmap> narrowing) {
        RoaringBitmap rows = ranges.getFirst().rows();
        for (Range range : ranges.subList(1, ranges.size() - 1)) {
            rows = narrowing.apply(rows, range);
        }
        return rows;
    }

    private Range range(Condition.KeyIn test) {
        KeyScale scale = requireNonNull(scales.get(test.column()));
        RangeSet codes = scale.codes(test.keys());
        return new Range(requireNonNull(bitmaps.get(test.column())), codes.first(0), codes.last(0), scale.maxCode());
    }
}
