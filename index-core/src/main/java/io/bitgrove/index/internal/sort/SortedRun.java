package io.bitgrove.index.internal.sort;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.spill.WorkMemory;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Records in ascending order, in pages. It is written, and then read once. */
final class SortedRun {
    private static final int PAGE_BYTES = 32 << 10;

    private final Deque<WorkMemory.Page> pages = new ArrayDeque<>();
    private ByteReader page = new ByteReader(new byte[0], 0);
    private byte[] record = {};

    private SortedRun() {}

    /** Makes a run of records that come in order. */
    static final class Builder {
        private final WorkMemory memory;
        private final SortedRun run = new SortedRun();
        private final ByteWriter page = new ByteWriter();

        Builder(WorkMemory memory) {
            this.memory = memory;
        }

        void add(byte[] bytes, int from, int length) {
            page.writeVarLong(length);
            page.write(bytes, from, length);
            if (page.size() >= PAGE_BYTES) {
                run.pages.add(memory.store(page));
                page.clear();
            }
        }

        /** A run of one page stays outside the budget if it is {@code amongFew}, which can all be merged at once. */
        SortedRun build(boolean amongFew) {
            if (amongFew && run.pages.isEmpty()) {
                // A run's first page is on the heap throughout a merge anyway.
                run.page = new ByteReader(Arrays.copyOf(page.array(), page.size()), 0);
            } else if (page.size() > 0) {
                run.pages.add(memory.store(page));
            }
            return run;
        }
    }

    /** Moves to the next record; false at the end. */
    boolean advance() {
        if (page.remaining() == 0) {
            if (pages.isEmpty()) {
                return false;
            }
            Tasks.checkInterrupt();
            page = pages.remove().take();
        }
        record = page.readSized();
        return true;
    }

    byte[] record() {
        return record;
    }
}
