package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.rank.Candidates;
import io.bitgrove.index.internal.rank.ListedValues;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.value.LongNumbering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that an aggregate must keep until the end, each with its group: for quantiles and for distinct values. They are
 * only appended, and sorted into their groups at the end, which is quicker than a hash table that misses the cache.
 */
final class GroupedValues {
    private static final int MAX_PAGE = 1 << 14;

    /** Its group and itself, and then its copy in {@link Buckets}. */
    private static final int BYTES_PER_VALUE = Integer.BYTES + 2 * Long.BYTES;

    /** With more buckets, a count of each for every thread would outweigh the values. */
    private static final int MAX_SHARED_BUCKETS = 1 << 16;

    private static final int MAX_PARTS = 8;
    private static final long MORE_THAN_ANY_BUDGET = 1L << 48;

    final ValueNumbering numbering;

    private final List<Page> pages = new ArrayList<>();
    private Page last = new Page(0);
    private long full;
    private @Nullable SpilledValues spilled;

    private static final class Page {
        final int[] groups;
        final long[] values;
        int size;

        Page(int room) {
            groups = new int[room];
            values = new long[room];
        }
    }

    /** The values of bucket {@code b} are those from {@code starts[b]} up to {@code starts[b + 1]}. */
    record Buckets(long[] values, int[] starts) {
        /** Gives ranges of the buckets, with about as many values in each, to several threads. */
        void forEachRange(int threads, Range action) {
            int count = starts.length - 1;
            List<Integer> bounds = new ArrayList<>(List.of(0));
            for (int bucket = 1; bucket <= count; bucket++) {
                if (bucket == count || starts[bucket] - starts[bounds.getLast()] >= MAX_PAGE) {
                    bounds.add(bucket);
                }
            }
            Tasks.forEach(bounds.size() - 1, threads, i -> action.accept(bounds.get(i), bounds.get(i + 1)));
        }
    }

    /** Takes one value. */
    interface Entry {
        void accept(int group, long value);
    }

    /** Takes the buckets from {@code from} up to {@code to}. */
    interface Range {
        void accept(int from, int to);
    }

    GroupedValues(ValueNumbering numbering) {
        this.numbering = numbering;
    }

    long size() {
        return full + last.size;
    }

    void add(int group, long value) {
        Page page = last.size < last.groups.length ? last : newPage();
        page.groups[page.size] = group;
        page.values[page.size++] = value;
    }

    /** Adds the first {@code count} values, each to its group. */
    void addAll(int[] groups, long[] values, int count) {
        for (int done = 0; done < count; ) {
            Page page = last.size < last.groups.length ? last : newPage();
            int taken = Math.min(count - done, page.groups.length - page.size);
            System.arraycopy(groups, done, page.groups, page.size, taken);
            System.arraycopy(values, done, page.values, page.size, taken);
            page.size += taken;
            done += taken;
        }
    }

    /** Arrays hold at most 2^31 values, so a list that nears that reports more bytes than any budget has. */
    long heapBytes() {
        return size() > Integer.MAX_VALUE / Long.SIZE
                ? MORE_THAN_ANY_BUDGET
                : size() * BYTES_PER_VALUE + numbering.heapBytes();
    }

    /** Takes over another's values. */
    void merge(GroupedValues other, GroupMap targets) {
        for (Page page : other.pages) {
            for (int i = 0; i < page.size && (targets.targets() != null || numbering.numbersTexts()); i++) {
                page.groups[i] = targets.target(page.groups[i]);
                page.values[i] = numbering.adopt(other.numbering, page.values[i]);
            }
            pages.add(page);
            full += page.size;
        }
    }

    /** Takes the values of the groups below {@code end} out of the list, and gives them to an action. */
    void removeGroupsBelow(int end, Entry action) {
        full = 0;
        for (Page page : pages) {
            int kept = 0;
            for (int i = 0; i < page.size; i++) {
                if (page.groups[i] < end) {
                    action.accept(page.groups[i], page.values[i]);
                } else {
                    page.groups[kept] = page.groups[i];
                    page.values[kept++] = page.values[i];
                }
            }
            page.size = kept;
            full += kept;
        }
        last = new Page(0);
    }

    /** Writes an entry for each value. The caller ends the list. */
    void write(GroupPages out) {
        for (Page page : pages) {
            for (int i = 0; i < page.size; i++) {
                numbering.write(page.values[i], out.startEntry(page.groups[i]));
            }
        }
    }

    void read(int[] targets, ByteReader in) {
        for (int place = in.readVarInt(); place != 0; place = in.readVarInt()) {
            add(targets[place - 1], numbering.read(in));
        }
    }

    /** Moves the values to a sorter, and forgets their numbers. False if there were none. */
    boolean spill(WorkMemory memory) {
        boolean any = size() > 0;
        if (any) {
            spilled = spilled == null ? new SpilledValues(memory) : spilled;
            for (Page page : pages) {
                for (int i = 0; i < page.size; i++) {
                    spilled.add(page.groups[i], numbering, page.values[i]);
                }
            }
            clear();
            numbering.clear();
        }
        return any;
    }

    /** If any value has been spilled, all of them in order; otherwise null. */
    @Nullable
    SpilledValues sortedIfSpilled(WorkMemory memory) {
        if (spilled != null) {
            spill(memory);
        }
        return spilled;
    }

    /** The values of a list that has just one group. */
    List<Candidates> asCandidates() {
        return pages.stream()
                .<Candidates>map(page -> new ListedValues(
                        page.size == page.values.length ? page.values : Arrays.copyOf(page.values, page.size)))
                .toList();
    }

    /** One more than the highest group that has a value. */
    int groupCount() {
        int highest = -1;
        for (Page page : pages) {
            for (int i = 0; i < page.size; i++) {
                highest = Math.max(highest, page.groups[i]);
            }
        }
        return highest + 1;
    }

    /** Empties the list into 2<sup>bits</sup> buckets for each group, by their hashes. Bucket {@code b} is of group {@code b >> bits}. */
    Buckets toBuckets(int groups, int bits, int threads) {
        int count = groups << bits;
        int parts = count > MAX_SHARED_BUCKETS ? 1 : Math.clamp(size() / MAX_PAGE / 4, 1, Math.min(threads, MAX_PARTS));
        int[][] next = new int[parts][count];
        Tasks.forEach(parts, threads, part -> {
            for (int i = part; i < pages.size(); i += parts) {
                count(pages.get(i), bits, next[part]);
            }
        });
        int[] starts = new int[count + 1];
        for (int bucket = 0; bucket < count; bucket++) {
            int start = starts[bucket];
            for (int[] ofPart : next) {
                int size = ofPart[bucket];
                ofPart[bucket] = start;
                start += size;
            }
            starts[bucket + 1] = start;
        }
        long[] values = new long[starts[count]];
        Tasks.forEach(parts, threads, part -> {
            for (int i = part; i < pages.size(); i += parts) {
                scatter(pages.get(i), next[part], values);
            }
        });
        clear();
        return new Buckets(values, starts);
    }

    /** Replaces each group by its bucket, and counts those. */
    private static void count(Page page, int bits, int[] counts) {
        for (int i = 0; i < page.size; i++) {
            if (bits > 0) {
                page.groups[i] = (page.groups[i] << bits) | (int) (LongNumbering.mix(page.values[i]) >>> -bits);
            }
            counts[page.groups[i]]++;
        }
    }

    private static void scatter(Page page, int[] next, long[] values) {
        for (int i = 0; i < page.size; i++) {
            values[next[page.groups[i]]++] = page.values[i];
        }
    }

    private void clear() {
        pages.clear();
        last = new Page(0);
        full = 0;
    }

    private Page newPage() {
        full += last.size;
        last = new Page(Math.clamp(full, 16, MAX_PAGE));
        pages.add(last);
        return last;
    }
}
