package io.bitgrove.index.internal.aggregate;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * COUNT(DISTINCT): a hashed set of (group, value) pairs, behind a bitmap of those that have been seen. If the column has
 * a {@link KeyRange}, the bitmap lasts for the whole query and what it holds is never hashed; otherwise it is of one segment's codes.
 */
final class DistinctAccumulator extends Accumulator {
    private static final int MAX_SEEN_BITS = 1 << 26;

    private final int column;
    private final @Nullable KeyRange range;
    private final ValueNumbering values;
    private final TupleNumbering pairs = new TupleNumbering(2);
    private final long[] pair = new long[2];
    private long[] counts = {};
    private int[] digits = {};
    private @Nullable Segment segment;

    // Bit group * places + digit, for as many groups as there is room for.
    private int places;
    private int seenGroups;
    private long[] seen = {};
    private long seenCount;

    DistinctAccumulator(int column, Table table) {
        this.column = column;
        range = KeyRange.of(table, column, MAX_SEEN_BITS);
        values = new ValueNumbering(table.typeOf(column));
        if (range != null) {
            startSeen(range.count());
        }
    }

    @Override
    void grow(int groups) {}

    @Override
    boolean needs(Segment other, int chunk) {
        return other.column(column).valueCount() > 0
                && !((range != null || other.equals(segment)) && seenCount == places);
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        return decodingCost(block, column, rows) + rows;
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        RowBlock block = rows.block();
        ColumnBlock source = block.column(column);
        if (range == null && !block.segment().equals(segment)) {
            segment = block.segment();
            startSeen((int) RangeSet.min(source.source().header().maxCode(), MAX_SEEN_BITS) + 1);
        }
        int size = block.size();
        digits = digits.length < size ? new int[CodeReader.BLOCK_ROWS] : digits;
        if (range != null) {
            range.appendDigits(source, size, digits, 0);
        } else if (seenGroups > 0) {
            source.appendCodes(digits, 0, 0, 1);
        }
        int[] present = withoutNulls(groups, List.of(column), block);
        for (int row = nextUnseen(present, 0, size); row < size; row = nextUnseen(present, row + 1, size)) {
            if (!mark(present[row], digits[row]) || range == null) {
                add(present[row], Keys.forEquality(values.type(), values.of(source.source(), source.codes()[row])));
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        DistinctAccumulator theirs = (DistinctAccumulator) other;
        for (int entry = 0; entry < theirs.pairs.size(); entry++) {
            long value = values.adopt(theirs.values, theirs.pairs.get(entry, 1));
            targets.forEachTarget((int) theirs.pairs.get(entry, 0), target -> take(target, value));
        }
        KeyRange keys = range;
        if (keys != null) {
            BitSet.valueOf(theirs.seen).stream()
                    .forEach(bit ->
                            targets.forEachTarget(bit / places, target -> take(target, keys.key(bit % places))));
        }
    }

    @Override
    void finish(int groups, int threads) {
        TupleNumbering counted = TagSets.isTags(values.type()) ? singleTags() : pairs;
        counts = new long[groups];
        for (int entry = 0; entry < counted.size(); entry++) {
            counts[(int) counted.get(entry, 0)]++;
        }
        int bits = range == null ? 0 : seen.length * Long.SIZE;
        for (int group = 0; group < groups && group * places < bits; group++) {
            counts[group] += Words.countRange(seen, group * places, Math.min(bits, (group + 1) * places));
        }
    }

    @Override
    Object result(int group, Aggregate wanted) {
        return counts[group];
    }

    private void startSeen(int placeCount) {
        places = placeCount;
        seenGroups = MAX_SEEN_BITS / places;
        seen = new long[0];
        seenCount = 0;
    }

    /** The first row from this one on that has a value which the bitmap lacks, or the size. */
    private int nextUnseen(int[] groups, int from, int size) {
        long[] bits = seen;
        for (int row = from; row < size; row++) {
            int group = groups[row];
            int bit = group * places + digits[row];
            if (group >= 0 && (group >= seenGroups || bit >>> 6 >= bits.length || !Words.get(bits, bit))) {
                return row;
            }
        }
        return size;
    }

    /** False if the bitmap has no room for the group. */
    private boolean mark(int group, int digit) {
        if (group >= seenGroups) {
            return false;
        }
        int bit = group * places + digit;
        if (bit >>> 6 >= seen.length) {
            seen = Arrays.copyOf(seen, Math.min(MAX_SEEN_BITS / Long.SIZE, 2 * (bit >>> 6) + 1));
        }
        Words.set(seen, bit);
        seenCount++;
        return true;
    }

    private void take(int group, long value) {
        if (range == null || !mark(group, range.digit(value))) {
            add(group, value);
        }
    }

    private void add(int group, long value) {
        pair[0] = group;
        pair[1] = value;
        pairs.add(pair);
    }

    private TupleNumbering singleTags() {
        TupleNumbering tagPairs = new TupleNumbering(2);
        TextNumbering tags = new TextNumbering();
        for (int entry = 0; entry < pairs.size(); entry++) {
            for (int tag : TagSets.number(values.texts().texts(), (int) pairs.get(entry, 1), tags)) {
                tagPairs.add(new long[] {pairs.get(entry, 0), tag});
            }
        }
        return tagPairs;
    }
}
