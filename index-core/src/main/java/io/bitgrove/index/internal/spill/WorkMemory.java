package io.bitgrove.index.internal.spill;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one query, or one sort of a build, holds of a {@link MemoryBudget}, and its temporary file. Closing it releases all
 * of that, so nothing else needs cleaning up after a failure. Safe to share between the threads of that work.
 */
public final class WorkMemory implements AutoCloseable {
    /** Reservations grow in steps of this many bytes. The first step is not counted, so small queries share nothing. */
    private static final long STEP = 64 << 10;

    private static final long MAX_GUARANTEED = 8 << 20;

    private final MemoryBudget budget;

    /** A reservation may always have this many bytes, so that a query makes progress while others hold the budget. */
    private final long guaranteed;

    private MemoryBudget.@Nullable Account account;
    private @Nullable SpillFile file;

    public WorkMemory(MemoryBudget budget) {
        this.budget = budget;
        guaranteed = Math.min(MAX_GUARANTEED, budget.limit() / 8);
    }

    /** The whole budget, which other work shares. */
    public long limit() {
        return budget.limit();
    }

    /** An empty reservation, for one thread. */
    public Reservation reservation() {
        return new Reservation();
    }

    /** Whether it has now reserved these bytes until it is closed. */
    public boolean reserve(long bytes) {
        return bytes <= Math.min(STEP, guaranteed) || budget.take(account(), bytes, budget.limit());
    }

    /** Keeps a copy of what has been written: on the heap while the budget is less than half used, and otherwise on disk. */
    public Page store(ByteWriter bytes) {
        int length = bytes.size();
        return budget.take(account(), length, budget.limit() / 2)
                ? new Page(Arrays.copyOf(bytes.array(), length), 0, length)
                : new Page(null, file().append(bytes.array(), length), length);
    }

    @Override
    public synchronized void close() {
        if (account != null) {
            budget.close(account);
        }
        if (file != null) {
            file.close();
        }
    }

    private synchronized MemoryBudget.Account account() {
        if (account == null) {
            account = budget.open(this);
        }
        return account;
    }

    private synchronized SpillFile file() {
        if (file == null) {
            file = new SpillFile();
        }
        return file;
    }

    /** The bytes of one structure that grows. */
    public final class Reservation {
        private long counted;

        /** Whether the structure may have this size. If not, its owner must spill it, and then call this again. */
        public boolean resize(long bytes) {
            long wanted = bytes <= Math.min(STEP, guaranteed) ? 0 : Math.ceilDiv(bytes, STEP) * STEP;
            if (wanted != counted
                    && !budget.take(
                            account(), wanted - counted, bytes <= guaranteed ? Long.MAX_VALUE : budget.limit())) {
                return false;
            }
            counted = wanted;
            return true;
        }
    }

    /** Bytes that have been stored, to be taken once. */
    public final class Page {
        private byte @Nullable [] held;
        private final long position;
        private final int length;

        private Page(byte @Nullable [] held, long position, int length) {
            this.held = held;
            this.position = position;
            this.length = length;
        }

        public ByteReader take() {
            byte[] bytes = held;
            held = null;
            if (bytes == null) {
                return new ByteReader(file().read(position, length), 0);
            }
            budget.take(account(), -length, 0);
            return new ByteReader(bytes, 0);
        }
    }
}
