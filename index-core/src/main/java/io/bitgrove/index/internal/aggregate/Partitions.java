package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.spill.WorkMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Partial states that have outgrown the cache or the memory budget, split by the hash of their keys. All the states of one
 * group are in one partition, so each partition is merged and finished on its own. Any thread may add to it.
 */
final class Partitions {

    static final int COUNT = 1 << Byte.SIZE;

    /** A partition that does not fit is split again by further bits of the hash, unless it has no more groups than this. */
    private static final int FEW_GROUPS = 1024;

    private static final int MAX_DEPTH = 3;

    /** A generous guess. */
    private static final long BYTES_PER_GROUP = 256;

    final GroupingPlan plan;

    private final int depth;
    private volatile int lastCount;
    private final Map<Integer, List<WorkMemory.Page>> pages = new TreeMap<>();

    Partitions(GroupingPlan plan, int depth) {
        this.plan = plan;
        this.depth = depth;
    }

    synchronized boolean isEmpty() {
        return pages.isEmpty();
    }

    /** Takes a state, which must not be used again. */
    void add(Groups groups) {
        GroupPages written = groups.write(Long.SIZE - Byte.SIZE * (depth + 1));
        for (int partition = 0; partition < COUNT; partition++) {
            ByteWriter page = written.pages[partition];
            if (page != null) {
                keep(partition, plan.memory().store(page));
                written.pages[partition] = null;
            }
        }
    }

    /** Gives each partition's groups to the sink of one of some threads. It can be done once. */
    void finish(int threads, Supplier<Consumer<FinishedGroups>> sinks) {
        List<List<WorkMemory.Page>> all = List.copyOf(pages.values());
        Tasks.run(all.size(), threads, tasks -> {
            Consumer<FinishedGroups> sink = sinks.get();
            for (int task = tasks.next(); task != Tasks.DONE; task = tasks.next()) {
                finish(all.get(task), sink);
            }
        });
    }

    private synchronized void keep(int partition, WorkMemory.Page page) {
        pages.computeIfAbsent(partition, _ -> new ArrayList<>()).add(page);
    }

    private void finish(List<WorkMemory.Page> partition, Consumer<FinishedGroups> sink) {
        WorkMemory.Reservation reservation = plan.memory().reservation();
        Partitions smaller = new Partitions(plan, depth + 1);
        Groups groups = new Groups(plan.hashed());
        // Room for as many groups as the last partition had spares growing step by step.
        int expected = lastCount + lastCount / 8;
        if (reservation.resize(BYTES_PER_GROUP * expected)) {
            groups.expect(expected);
        }
        boolean maySplit = depth < MAX_DEPTH;
        for (WorkMemory.Page page : partition) {
            Tasks.checkInterrupt();
            groups.read(page.take());
            if (reservation.resize(groups.heapBytes())) {
                continue;
            }
            if (!smaller.isEmpty() || (maySplit && groups.keys.count() > FEW_GROUPS)) {
                smaller.add(groups);
                groups = new Groups(plan.hashed());
            } else if (groups.spillValues()) {
                // Those values name their groups by number, so the groups must stay.
                maySplit = false;
            }
            reservation.resize(groups.heapBytes());
        }
        if (smaller.isEmpty()) {
            lastCount = groups.keys.count();
            sink.accept(groups.finish(1));
            reservation.resize(0);
        } else {
            smaller.add(groups);
            reservation.resize(0);
            smaller.finish(1, () -> sink);
        }
    }
}
