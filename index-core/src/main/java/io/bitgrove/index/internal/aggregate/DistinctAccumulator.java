package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.block.TagLists;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.TagSets;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * COUNT(DISTINCT). If the column has a {@link KeyRange}, the first groups each have a bitmap of its digits, as many as the
 * plan has room for. The values of all other groups are listed.
 */
final class DistinctAccumulator extends Accumulator {
    private final int column;
    private final WorkMemory memory;
    private final @Nullable KeyRange range;
    private final ValueNumbering values;
    private final DistinctValues listed;
    private final @Nullable TagLists tags;

    // Bit group * places + digit, for the first bitmapGroups groups. The places are a multiple of 64.
    private final int places;
    private final int bitmapGroups;
    private long[] seen = {};

    private long[] counts = {};
    private int[] digits = {};
    private int capacity;

    DistinctAccumulator(int column, GroupingPlan plan) {
        this.column = column;
        memory = plan.memory();
        range = plan.ranges().get(column);
        ColumnType type = plan.table().typeOf(column);
        values = plan.numberingOf(new Typed.Input(column, SqlType.of(type)));
        listed = new DistinctValues(values);
        tags = TagSets.isTags(type) ? new TagLists() : null;
        places = Long.SIZE * (range == null ? 1 : range.bitmapWords());
        bitmapGroups = plan.bitmapGroups().getOrDefault(column, 0);
    }

    /** Whether {@link #takeWhole} can do without the segment's rows. */
    boolean canTakeWhole(Segment whole) {
        return range != null
                && range.ordinals() != null
                && bitmapGroups > 0
                && whole.column(column).has(tags == null ? Part.DICTIONARY : Part.TAGS);
    }

    /** For the one group: every entry of a dictionary is some row's value. */
    void takeWhole(Segment whole) {
        long[] bits = bitmapFor(1);
        for (int ordinal : requireNonNull(requireNonNull(range).ordinals())
                .mapOf(whole.column(column).singleValues())) {
            bits[ordinal >>> 6] |= 1L << ordinal;
        }
    }

    @Override
    void grow(int groups) {
        capacity = groups;
    }

    @Override
    long heapBytes() {
        return listed.values.heapBytes();
    }

    @Override
    boolean needs(Segment segment, int chunk) {
        // Few values are soon all seen.
        return segment.column(column).valueCount() > 0
                && (range == null
                        || range.count() > Words.CHUNK_BITS
                        || seen.length == 0
                        || Words.countRange(seen, 0, places) < range.count());
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        return decodingCost(block, column, rows) + rows;
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        RowBlock block = rows.block();
        if (tags != null) {
            addTags(groups, block, tags);
            return;
        }
        ColumnBlock source = block.column(column);
        int size = block.size();
        int[] present = withoutNulls(groups, List.of(column), block);
        if (range == null) {
            long[] numbers = values.usesKeys() ? source.keys() : source.codes();
            for (int row = 0; row < size; row++) {
                if (present[row] >= 0) {
                    listed.add(
                            present[row],
                            values.usesKeys()
                                    ? Keys.forEquality(values.type(), numbers[row])
                                    : values.of(source.source(), numbers[row]));
                }
            }
            return;
        }
        digits = digits.length < size ? new int[CodeReader.BLOCK_ROWS] : digits;
        range.appendDigits(source, size, digits, 0);
        int lowest = 0;
        int highest = 0;
        for (int row = 0; row < size; row++) {
            lowest = Math.min(lowest, present[row]);
            highest = Math.max(highest, present[row]);
        }
        long[] bits = bitmapFor(highest + 1);
        if (lowest == 0 && highest < bitmapGroups) {
            markAll(bits, present, size);
            return;
        }
        for (int row = 0; row < size; row++) {
            if (present[row] >= bitmapGroups) {
                listed.add(present[row], range.key(digits[row]));
            } else if (present[row] >= 0) {
                Words.set(bits, present[row] * places + digits[row]);
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        DistinctAccumulator theirs = (DistinctAccumulator) other;
        listed.values.merge(theirs.listed.values, targets);
        int words = places / Long.SIZE;
        for (int source = 0; source < Math.min(targets.count(), theirs.seen.length / words); source++) {
            int group = targets.target(source);
            if (group >= bitmapGroups) {
                theirs.forEachSeen(source, value -> listed.values.add(group, value));
                continue;
            }
            long[] bits = bitmapFor(group + 1);
            for (int i = 0; i < words; i++) {
                bits[group * words + i] |= theirs.seen[source * words + i];
            }
        }
    }

    @Override
    void write(GroupPages out) {
        listed.values.write(out);
        for (int group : out.groups) {
            forEachSeen(group, value -> values.write(value, out.startEntry(group)));
        }
        out.endEntries();
    }

    @Override
    void read(int[] groups, ByteReader in) {
        listed.read(groups, in);
    }

    @Override
    boolean spillValues() {
        return listed.spill(memory);
    }

    @Override
    void finish(int groups, int threads) {
        if (range != null && bitmapGroups > 0) {
            // A merge may have given listed values to a group that has a bitmap here.
            listed.values.removeGroupsBelow(bitmapGroups, this::take);
        }
        counts = listed.count(groups, memory, threads);
        for (int group = 0; group < Math.min(groups, seen.length / (places / Long.SIZE)); group++) {
            counts[group] += Words.countRange(seen, group * places, (group + 1) * places);
        }
    }

    @Override
    Object result(int group, Aggregate wanted) {
        return counts[group];
    }

    private void addTags(int[] groups, RowBlock block, TagLists lists) {
        lists.read(block, column);
        SegmentColumn source = block.segment().column(column);
        for (int row = 0; row < block.size(); row++) {
            for (int i = 0; i < lists.count(row); i++) {
                take(groups[row], values.of(source.singleValues(), lists.tag(row, i)));
            }
        }
    }

    private void take(int group, long value) {
        if (range != null && group < bitmapGroups) {
            Words.set(bitmapFor(group + 1), group * places + range.digit(value));
        } else {
            listed.add(group, value);
        }
    }

    /** The bitmap, with room for the first {@code groups} groups if they may have it. */
    private long[] bitmapFor(int groups) {
        int words = places / Long.SIZE;
        if (seen.length < Math.min(groups, bitmapGroups) * words) {
            int room = groups == 1 ? 1 : Math.max(groups, (int) Math.min(capacity, 4L * groups));
            seen = Arrays.copyOf(seen, Math.min(room, bitmapGroups) * words);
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

    private void forEachSeen(int group, LongConsumer action) {
        int words = places / Long.SIZE;
        for (int i = 0; i < words && group < seen.length / words; i++) {
            for (long rest = seen[group * words + i]; rest != 0; rest &= rest - 1) {
                action.accept(requireNonNull(range).key(i * Long.SIZE + Long.numberOfTrailingZeros(rest)));
            }
        }
    }
}
