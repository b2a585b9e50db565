package io.bitgrove.store.internal.folder;

import io.bitgrove.store.internal.platform.ByteLocks;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets threads share one {@link ByteLocks}, so that their locks conflict with each other as those of processes do. */
final class LockTable implements AutoCloseable {
    private static final int EXCLUSIVE = -1;

    private final ByteLocks locks;

    /** For each locked byte, how many share it, or {@link #EXCLUSIVE}. */
    private final Map<Long, Integer> holders = new HashMap<>();

    LockTable(ByteLocks locks) {
        this.locks = locks;
    }

    /** Locks a byte, or returns null if a thread or process has a conflicting lock on it. */
    synchronized @Nullable Held tryLock(long position, boolean shared) throws IOException {
        int count = holders.getOrDefault(position, 0);
        boolean granted = count == 0 ? locks.tryLock(position, shared) : shared && count != EXCLUSIVE;
        if (!granted) {
            return null;
        }
        holders.put(position, shared ? count + 1 : EXCLUSIVE);
        return () -> unlock(position);
    }

    @Override
    public synchronized void close() {
        locks.close();
    }

    private synchronized void unlock(long position) {
        int count = holders.getOrDefault(position, 0);
        if (count > 1) {
            holders.put(position, count - 1);
        } else {
            holders.remove(position);
            locks.unlock(position);
        }
    }
}
