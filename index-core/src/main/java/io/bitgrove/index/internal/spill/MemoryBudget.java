package io.bitgrove.index.internal.spill;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.HashSet;
import java.util.Set;

/** The bytes of heap that any number of queries may use together. Safe to share between threads. */
public final class MemoryBudget {
    /** Half the heap, for all the indexes that have no budget of their own. */
    public static final MemoryBudget SHARED =
            new MemoryBudget(Runtime.getRuntime().maxMemory() / 2);

    private static final long MAX_LIMIT = 1L << 46;

    private final long limit;
    private final ReferenceQueue<WorkMemory> abandoned = new ReferenceQueue<>();
    private final Set<Account> accounts = new HashSet<>();
    private long used;

    /** What one piece of work holds. If that is dropped without being closed, the collector returns its bytes. */
    static final class Account extends PhantomReference<WorkMemory> {
        private long bytes;

        private Account(WorkMemory owner, ReferenceQueue<WorkMemory> queue) {
            super(owner, queue);
        }
    }

    public MemoryBudget(long limit) {
        this.limit = Math.min(limit, MAX_LIMIT);
    }

    public long limit() {
        return limit;
    }

    /** The bytes that are held now. */
    public synchronized long used() {
        for (var dropped = abandoned.poll(); dropped != null; dropped = abandoned.poll()) {
            close((Account) dropped);
        }
        return used;
    }

    synchronized Account open(WorkMemory owner) {
        Account account = new Account(owner, abandoned);
        accounts.add(account);
        return account;
    }

    /** Adds bytes to an account, unless the total would then exceed {@code ceiling}. A negative number always succeeds. */
    synchronized boolean take(Account account, long bytes, long ceiling) {
        if (bytes > 0 && used() + bytes > ceiling) {
            return false;
        }
        if (accounts.contains(account)) {
            account.bytes += bytes;
            used += bytes;
        }
        return true;
    }

    synchronized void close(Account account) {
        if (accounts.remove(account)) {
            used -= account.bytes;
        }
    }
}
