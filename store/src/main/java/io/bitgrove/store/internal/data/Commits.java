package io.bitgrove.store.internal.data;

import io.bitgrove.store.internal.folder.Held;
import io.bitgrove.store.internal.page.PageFile;
import io.bitgrove.store.internal.page.Seal;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides which commit of a data file is the latest. The last one that LMDB has written does not count in two cases,
 * and then the one before it is the latest:
 *
 * <ul>
 *   <li>Its writer still has its lock, so it may not be on disk yet, and may still be undone.
 *   <li>It never got its {@link Seal}, because of a failure, a kill or a power loss. Its pages may be incomplete.
 * </ul>
 *
 * A commit whose head does not ask for a seal needs none: the last of a new file, and all of a release without seals.
 * Safe to share between threads, and never waits.
 */
public final class Commits {
    /** The locks that writers take on the commits of one file. */
    public interface Locks {
        /** Returns null if a commit is under way. Otherwise no writer starts or undoes it until the result is closed. */
        @Nullable
        Held tryInspect(long commit);
    }

    private final PageFile pages;
    private final Locks locks;

    /** Gives the head under the meta page of a commit, or null if none can be read. */
    private final LongFunction<@Nullable Head> heads;

    /**
     * The highest commit that is known to count. It must never fall: a writer confirms its commit while it still has the
     * lock, and a query that has seen that commit must not then be told of the one before.
     */
    private final AtomicLong confirmed = new AtomicLong(-1);

    /** A commit that was found without its seal and without a writer. Remembering it spares each query a lock. */
    private volatile long abandoned = -1;

    Commits(PageFile pages, Locks locks, LongFunction<@Nullable Head> heads) {
        this.pages = pages;
        this.locks = locks;
        this.heads = heads;
    }

    /** While nothing is being written, this costs two reads of memory. */
    long latest() {
        long written = pages.lastWritten();
        if (written == confirmed.get()) {
            return written;
        }
        if (written == abandoned && pages.awaitsSeal(written)) {
            return written - 1;
        }
        try (Held inspection = locks.tryInspect(written)) {
            if (inspection == null || pages.lastWritten() < written) {
                return written - 1;
            }
            if (lacksSeal(written)) {
                abandoned = written;
                return written - 1;
            }
            confirm(written);
            return written;
        }
    }

    /** Records that a commit is on disk. */
    void confirm(long commit) {
        confirmed.accumulateAndGet(commit, Math::max);
    }

    long latestIgnoringLocks() {
        long written = pages.lastWritten();
        return written != confirmed.get() && lacksSeal(written) ? written - 1 : written;
    }

    /**
     * Whether the meta page with the lower number leads to a later commit, as it does if damage has lowered the number.
     * LMDB leaves the same behind when its write of that page fails, but such a commit has no seal.
     */
    boolean isLatestHidden() {
        long written = pages.lastWritten();
        Head other = heads.apply(written + 1);
        return other != null
                && other.commit() > written
                && !(other.needsSeal() && pages.awaitsSeal(other.commit()))
                && pages.lastWritten() == written;
    }

    private boolean lacksSeal(long commit) {
        if (!pages.awaitsSeal(commit)) {
            return false;
        }
        Head head = heads.apply(commit);
        return head == null || head.commit() != commit || head.needsSeal();
    }
}
