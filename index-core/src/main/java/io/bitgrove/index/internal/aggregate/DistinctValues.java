package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.value.LongNumbering;
import java.util.Arrays;

/** The different values of each group. A small cache drops most repeats as they come, and the rest go when the list has grown long, and at the end. */
final class DistinctValues {
    private static final int MAX_RECENT = 1 << 14;

    /** About this many values go into a bucket, so that its hash table stays in the cache. */
    private static final int BUCKET_VALUES = 1 << 13;

    /** The list is first cleared of repeats at this size, and then whenever it has grown fourfold. */
    private static final int FIRST_COMPACTION = 1 << 21;

    final GroupedValues values;

    private long nextCompaction = FIRST_COMPACTION;

    // Pairs that have been added, by their hash; a group is kept plus one.
    private int[] recentGroups = new int[16];
    private long[] recentValues = new long[16];

    /** Takes different values of some groups. */
    interface Sink {
        void accept(int[] groups, Vector values);
    }

    DistinctValues(ValueNumbering numbering) {
        values = new GroupedValues(numbering);
    }

    void add(int group, long value) {
        int slot = (int) (((value + group * 0x632B_E59B_D9B4_E019L) * 0x9E37_79B9_7F4A_7C15L) >>> 40)
                & (recentGroups.length - 1);
        if (recentValues[slot] == value && recentGroups[slot] == group + 1) {
            return;
        }
        recentValues[slot] = value;
        recentGroups[slot] = group + 1;
        values.add(group, value);
        if (recentGroups.length < MAX_RECENT && values.size() > recentGroups.length) {
            recentGroups = new int[4 * recentGroups.length];
            recentValues = new long[recentGroups.length];
        }
        compactIfDue();
    }

    /** See {@link GroupedValues#read}. */
    void read(int[] targets, ByteReader in) {
        values.read(targets, in);
        compactIfDue();
    }

    /** See {@link GroupedValues#spill}. */
    boolean spill(WorkMemory memory) {
        Arrays.fill(recentGroups, 0);
        return values.spill(memory);
    }

    /** The number of different values in each group. */
    long[] count(int groups, WorkMemory memory, int threads) {
        long[] counts = new long[groups];
        SpilledValues sorted = values.sortedIfSpilled(memory);
        while (sorted != null && sorted.next()) {
            counts[sorted.group()] += sorted.repeats() ? 0 : 1;
        }
        if (sorted == null && values.size() > 0) {
            int bits = bitsFor(groups);
            int[] sizes = dropRepeats(values.toBuckets(groups, bits, threads), threads);
            for (int bucket = 0; bucket < sizes.length; bucket++) {
                counts[bucket >> bits] += sizes[bucket];
            }
        }
        return counts;
    }

    /** Gives each group's different values to a sink, some at a time. */
    void forEach(int groups, WorkMemory memory, int threads, Sink sink) {
        Feeder feeder = new Feeder(sink);
        SpilledValues sorted = values.sortedIfSpilled(memory);
        while (sorted != null && sorted.next()) {
            if (!sorted.repeats() && feeder.add(sorted.group(), sorted.numberIn(values.numbering))) {
                values.numbering.clear();
            }
        }
        if (sorted == null) {
            int bits = bitsFor(groups);
            GroupedValues.Buckets buckets = values.toBuckets(groups, bits, threads);
            int[] sizes = dropRepeats(buckets, threads);
            for (int bucket = 0; bucket < sizes.length; bucket++) {
                for (int i = 0; i < sizes[bucket]; i++) {
                    feeder.add(bucket >> bits, buckets.values()[buckets.starts()[bucket] + i]);
                }
            }
        }
        feeder.flush();
    }

    private void compactIfDue() {
        if (values.size() < nextCompaction) {
            return;
        }
        int groups = values.groupCount();
        int bits = bitsFor(groups);
        GroupedValues.Buckets buckets = values.toBuckets(groups, bits, 1);
        int[] sizes = dropRepeats(buckets, 1);
        for (int bucket = 0; bucket < sizes.length; bucket++) {
            for (int i = 0; i < sizes[bucket]; i++) {
                values.add(bucket >> bits, buckets.values()[buckets.starts()[bucket] + i]);
            }
        }
        nextCompaction = Math.max(FIRST_COMPACTION, 4 * values.size());
    }

    private int bitsFor(int groups) {
        return ColumnHeader.widthOf(values.size() / Math.max(1, groups) / BUCKET_VALUES);
    }

    /** Moves the different values of each bucket to its start, and returns how many each has. */
    private static int[] dropRepeats(GroupedValues.Buckets buckets, int threads) {
        int[] starts = buckets.starts();
        int[] sizes = new int[starts.length - 1];
        buckets.forEachRange(threads, (from, to) -> {
            int[] slots = {};
            for (int bucket = from; bucket < to; bucket++) {
                int size = starts[bucket + 1] - starts[bucket];
                int length = Integer.highestOneBit(size) * 4;
                slots = slots.length < length ? new int[length] : slots;
                sizes[bucket] = size < 2
                        ? size
                        : dropRepeats(buckets.values(), starts[bucket], starts[bucket + 1], slots, length - 1);
            }
        });
        return sizes;
    }

    /** A slot holds the index of a kept value plus one. Those of earlier buckets lie before {@code from}, and so count as free. */
    private static int dropRepeats(long[] values, int from, int to, int[] slots, int mask) {
        int end = from;
        for (int i = from; i < to; i++) {
            long value = values[i];
            int slot = (int) LongNumbering.mix(value) & mask;
            while (slots[slot] > from && values[slots[slot] - 1] != value) {
                slot = (slot + 1) & mask;
            }
            if (slots[slot] <= from) {
                values[end] = value;
                slots[slot] = ++end;
            }
        }
        return end - from;
    }

    /** Gathers values into vectors. */
    private final class Feeder {
        private final Sink sink;
        private final int[] groups = new int[CodeReader.BLOCK_ROWS];
        private final long[] numbers = new long[groups.length];
        private int size;

        Feeder(Sink sink) {
            this.sink = sink;
        }

        /** Whether it has passed on all that it has been given. */
        boolean add(int group, long number) {
            groups[size] = group;
            numbers[size++] = number;
            if (size == groups.length) {
                flush();
            }
            return size == 0;
        }

        void flush() {
            sink.accept(groups, values.numbering.vectorOf(Arrays.copyOf(numbers, size)));
            size = 0;
        }
    }
}
