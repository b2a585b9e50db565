package io.bitgrove.index.internal.sort;

import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.spill.MemoryBudget;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.value.TextList;
import io.bitgrove.index.internal.value.TextOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts byte strings within a memory budget. Each thread adds records through a {@link Writer} of its own, which sorts them
 * in runs; {@link #next} then merges the runs.
 */
public final class ExternalSorter {
    /** What a record takes beyond its bytes: its start, its sort key and its rank. */
    private static final int OVERHEAD = 16;

    private static final int MIN_RUN_BYTES = 4 << 10;
    private static final int MAX_RUN_BYTES = 16 << 20;

    /** Each run that is being merged has a page on the heap. */
    private static final int MAX_MERGED_RUNS = 128;

    private final WorkMemory memory;
    private final long wanted;
    private final List<Writer> writers = Collections.synchronizedList(new ArrayList<>());
    private final List<SortedRun> runs = Collections.synchronizedList(new ArrayList<>());
    private @Nullable RunMerge merge;

    /** Records after the first {@code wanted} may be left out. */
    public ExternalSorter(WorkMemory memory, long wanted) {
        this.memory = memory;
        this.wanted = wanted;
    }

    /** Memory for a sort that is part of a build: a twelfth of the heap, and at most 64 MiB. */
    public static WorkMemory memoryForBuilds() {
        return new WorkMemory(
                new MemoryBudget(Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 12)));
    }

    public Writer writer() {
        Writer writer = new Writer();
        writers.add(writer);
        return writer;
    }

    /** Sorts what the writers still hold, on several threads. Otherwise the first {@link #next} does it on one. */
    public void endRuns(int threads) {
        Tasks.forEach(writers.size(), threads, i -> writers.get(i).endRun());
    }

    /** The number of records that have been added, which {@link #next} does not exceed. */
    public long added() {
        long added = 0;
        for (Writer writer : writers) {
            added += writer.added;
        }
        return added;
    }

    /** The next record in ascending order of unsigned bytes; null at the end. No more may be added. */
    public byte @Nullable [] next() {
        if (merge == null) {
            endRuns(1);
            while (runs.size() > MAX_MERGED_RUNS) {
                List<SortedRun> some = runs.subList(0, MAX_MERGED_RUNS);
                RunMerge merged = new RunMerge(some);
                some.clear();
                SortedRun.Builder longer = new SortedRun.Builder(memory);
                for (byte[] record = merged.next(); record != null; record = merged.next()) {
                    longer.add(record, 0, record.length);
                }
                addRun(longer);
            }
            merge = new RunMerge(runs);
        }
        return merge.next();
    }

    private void addRun(SortedRun.Builder run) {
        runs.add(run.build(runs.size() < MAX_MERGED_RUNS));
    }

    /** One thread's way in. */
    public final class Writer {
        private final WorkMemory.Reservation reservation = memory.reservation();
        private TextList buffered = new TextList(16, 256);
        private byte @Nullable [] worst;
        private long added;

        private Writer() {}

        /** A record that enough others come before, so that none after it is wanted; null until there is one. */
        public byte @Nullable [] worst() {
            return worst;
        }

        /** Whether a record that starts with these bytes could be wanted. */
        public boolean wants(ByteWriter start) {
            return worst == null
                    || Arrays.compareUnsigned(
                                    start.array(), 0, start.size(), worst, 0, Math.min(start.size(), worst.length))
                            <= 0;
        }

        /** Copies a record: the first {@code length} bytes of an array. */
        public void add(byte[] record, int length) {
            buffered.add(record, 0, length);
            added++;
            if (buffered.size() / 2 > wanted) {
                keepWanted();
            }
            long bytes = buffered.start(buffered.size()) + (long) OVERHEAD * buffered.size();
            // Arrays grow by doubling.
            if (bytes > MAX_RUN_BYTES || (bytes > MIN_RUN_BYTES && !reservation.resize(2 * bytes))) {
                endRun();
            }
        }

        private void keepWanted() {
            int[] order = TextOrder.of(buffered);
            TextList kept = new TextList(order.length, buffered.start(order.length));
            for (int rank = 0; rank < wanted; rank++) {
                kept.add(buffered.bytes(), buffered.start(order[rank]), buffered.length(order[rank]));
            }
            int entry = order[(int) wanted];
            worst = Arrays.copyOfRange(buffered.bytes(), buffered.start(entry), buffered.start(entry + 1));
            buffered = kept;
        }

        private void endRun() {
            if (buffered.size() == 0) {
                return;
            }
            SortedRun.Builder run = new SortedRun.Builder(memory);
            for (int entry : TextOrder.of(buffered)) {
                run.add(buffered.bytes(), buffered.start(entry), buffered.length(entry));
            }
            addRun(run);
            buffered = new TextList(16, 256);
            reservation.resize(0);
        }
    }
}
