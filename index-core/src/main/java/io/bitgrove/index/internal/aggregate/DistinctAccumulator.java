package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * COUNT(DISTINCT). If the column has a {@link KeyRange}, each group has a bitmap of its digits, for as many groups as there
 * is room for. All else goes to a hashed set of (group, value) pairs, behind a bitmap of the codes seen in one segment.
 */
final class DistinctAccumulator extends Accumulator {
    private static final int MAX_SEEN_WORDS =
            (int) Math.min(1 << 24, Runtime.getRuntime().maxMemory() / 16 / Long.BYTES);

    /** Without a range the bitmap is cleared for each segment, so it is kept small. */
    private static final int MAX_SEEN_CODES = 1 << 26;

    private final int column;
    private final @Nullable KeyRange range;
    private final ValueNumbering values;
    private final TupleNumbering pairs = new TupleNumbering(2);
    private final long[] pair = new long[2];
    private long[] counts = {};
    private int[] digits = {};
    private @Nullable Segment segment;
    private int capacity;

    // Bit group * places + digit, for the first seenGroups groups. The places are a multiple of 64.
    private int places;
    private int seenGroups;
    private long[] seen = {};

    DistinctAccumulator(int column, GroupingPlan plan) {
        this.column = column;
        range = plan.ranges().get(column);
        values =
                plan.numberingOf(new Typed.Input(column, SqlType.of(plan.table().typeOf(column))));
        if (range != null) {
            startSeen(range.count(), MAX_SEEN_WORDS);
        }
    }

    /** Whether {@link #takeWhole} can do without the segment's rows. */
    boolean canTakeWhole(Segment whole) {
        return range != null
                && range.ordinals() != null
                && seenGroups > 0
                && whole.column(column).has(Part.DICTIONARY);
    }

    /** For the one group: every entry of a dictionary is some row's value. */
    void takeWhole(Segment whole) {
        long[] bits = bitmapFor(1);
        for (int ordinal : requireNonNull(requireNonNull(range).ordinals()).mapOf(whole.column(column))) {
            bits[ordinal >>> 6] |= 1L << ordinal;
        }
    }

    @Override
    void grow(int groups) {
        capacity = groups;
    }

    @Override
    boolean needs(Segment other, int chunk) {
        SegmentColumn source = other.column(column);
        if (source.valueCount() == 0) {
            return false;
        }
        // Few values are soon all seen.
        double possible = range != null
                ? range.count()
                : other.equals(segment)
                        ? RangeSet.of(0, source.header().maxCode()).count()
                        : Double.MAX_VALUE;
        return possible > Words.CHUNK_BITS || seen.length == 0 || Words.countRange(seen, 0, places) < possible;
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
            startSeen(
                    (int) RangeSet.min(source.source().header().maxCode(), MAX_SEEN_CODES) + 1,
                    MAX_SEEN_CODES / Long.SIZE);
        }
        int size = block.size();
        digits = digits.length < size ? new int[CodeReader.BLOCK_ROWS] : digits;
        if (range != null) {
            range.appendDigits(source, size, digits, 0);
        } else if (seenGroups > 0) {
            source.appendCodes(digits, 0, 0, 1);
        }
        int[] present = withoutNulls(groups, List.of(column), block);
        int lowest = 0;
        int highest = 0;
        for (int row = 0; row < size; row++) {
            lowest = Math.min(lowest, present[row]);
            highest = Math.max(highest, present[row]);
        }
        long[] bits = bitmapFor(highest + 1);
        if (range != null && lowest == 0 && highest < seenGroups) {
            markAll(bits, present, size);
            return;
        }
        for (int row = 0; row < size; row++) {
            int group = present[row];
            int bit = group * places + digits[row];
            if (group < 0 || (group < seenGroups && Words.get(bits, bit))) {
                continue;
            }
            if (group < seenGroups) {
                Words.set(bits, bit);
            }
            if (range == null) {
                add(group, Keys.forEquality(values.type(), values.of(source.source(), source.codes()[row])));
            } else if (group >= seenGroups) {
                add(group, range.key(digits[row]));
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
        int words = places / Long.SIZE;
        for (int group = 0; keys != null && group < theirs.seen.length / words; group++) {
            int from = group * words;
            targets.forEachTarget(group, target -> takeBitmap(target, theirs.seen, from, keys));
        }
    }

    @Override
    void finish(int groups, int threads) {
        TupleNumbering counted = TagSets.isTags(values.type()) ? singleTags() : pairs;
        counts = new long[groups];
        for (int entry = 0; entry < counted.size(); entry++) {
            counts[(int) counted.get(entry, 0)]++;
        }
        int words = places / Long.SIZE;
        for (int group = 0; range != null && group < Math.min(groups, seen.length / words); group++) {
            counts[group] += Words.countRange(seen, group * places, (group + 1) * places);
        }
    }

    @Override
    Object result(int group, Aggregate wanted) {
        return counts[group];
    }

    private void startSeen(int digitCount, int mostWords) {
        int words = Math.ceilDiv(digitCount, Long.SIZE);
        places = words * Long.SIZE;
        seenGroups = mostWords / words;
        seen = new long[0];
    }

    /** The bitmap, with room for the first {@code groups} groups if they may have it. */
    private long[] bitmapFor(int groups) {
        int words = places / Long.SIZE;
        if (seen.length < Math.min(groups, seenGroups) * words) {
            int room = groups == 1 ? 1 : Math.max(groups, (int) Math.min(capacity, 4L * groups));
            seen = Arrays.copyOf(seen, Math.min(room, seenGroups) * words);
        }
        return seen;
    }

    private void markAll(long[] bits, int[] groups, int size) {
        int[] marked = digits;
        int stride = places;
        for (int row = 0; row < size; row++) {
            int bit = groups[row] * stride + marked[row];
            bits[bit >>> 6] |= 1L << bit;
        }
    }

    /** Takes one group's words of another's bitmap. */
    private void takeBitmap(int group, long[] theirs, int from, KeyRange keys) {
        int words = places / Long.SIZE;
        if (group < seenGroups) {
            long[] bits = bitmapFor(group + 1);
            for (int i = 0; i < words; i++) {
                bits[group * words + i] |= theirs[from + i];
            }
            return;
        }
        for (int i = 0; i < words; i++) {
            for (long rest = theirs[from + i]; rest != 0; rest &= rest - 1) {
                add(group, keys.key(i * Long.SIZE + Long.numberOfTrailingZeros(rest)));
            }
        }
    }

    private void take(int group, long value) {
        if (range != null && group < seenGroups) {
            Words.set(bitmapFor(group + 1), group * places + range.digit(value));
        } else {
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
