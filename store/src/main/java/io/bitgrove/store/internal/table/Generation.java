package io.bitgrove.store.internal.table;

import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.data.Committer;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.folder.Disk;
import io.bitgrove.store.internal.folder.Faults;
import io.bitgrove.store.internal.folder.FileName;
import io.bitgrove.store.internal.folder.Held;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.folder.Staging;
import io.bitgrove.store.internal.page.BadPageException;
import io.bitgrove.store.internal.page.PageFile;
import io.bitgrove.store.internal.platform.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An open data file of an index, with the lock file beside it. It counts its users, and the last one closes both. */
public final class Generation {
    /** LMDB keeps the buffer of every page that one commit has changed, so after a larger commit it is closed. */
    private static final int MOST_VALUES_OF_SMALL_COMMIT = 256;

    private final IndexFolder folder;
    private final LockFile lock;
    private final long number;
    private final FileName name;
    private final DataFile file;
    private final AtomicInteger users = new AtomicInteger(1);
    private boolean preparedForWriting;
    private boolean writingEnded;

    private Generation(IndexFolder folder, LockFile lock, long number, FileName name) throws IOException {
        this.folder = folder;
        this.number = number;
        this.name = name;
        file = new DataFile(folder.path(), name.path(), commit -> lock.tryInspectCommit(number, commit));
        this.lock = lock.retain();
    }

    /**
     * The current one, for the caller to release.
     *
     * @param mayWait whether to wait briefly for a first build, as opening an index may and a query may not
     */
    public static Generation open(IndexFolder folder, boolean mayWait) {
        try {
            while (true) {
                // So that no lock file is made in a folder that is no index.
                folder.currentGeneration();
                try (LockFile lock = LockFile.open(folder.path())) {
                    if (mayWait) {
                        folder.awaitFirstBuild(lock);
                    }
                    Generation opened = tryOpen(folder, lock);
                    if (opened != null) {
                        return opened;
                    }
                }
            }
        } catch (IOException failure) {
            folder.currentGeneration();
            throw Faults.failed(folder.path(), "open the index", failure);
        }
    }

    /** Returns null if the files were replaced while they were being opened. */
    private static @Nullable Generation tryOpen(IndexFolder folder, LockFile lock) throws IOException {
        long number = folder.publishedGeneration(lock);
        FileName name = new FileName(folder.path(), folder.dataFile(number));
        Generation opened;
        try {
            opened = new Generation(folder, lock, number, name);
        } catch (IOException failure) {
            if (folder.currentGeneration() == number && name.isUnchanged()) {
                throw failure;
            }
            return null;
        }
        boolean belongTogether = false;
        try {
            belongTogether = name.isUnchanged() && lock.isIn(folder.path());
            return belongTogether ? opened : null;
        } finally {
            if (!belongTogether) {
                opened.release();
            }
        }
    }

    public long number() {
        return number;
    }

    public DataFile file() {
        return file;
    }

    public LockFile lock() {
        return lock;
    }

    /**
     * False only if this is still the index. It costs one {@code stat}, which is the only way to learn that the folder
     * has been renamed; Windows renames no folder whose files are open.
     */
    boolean mayBeReplaced() {
        return lock.mayHaveReplaced(number)
                || file.mayBeRetired()
                || (OperatingSystem.CURRENT != OperatingSystem.WINDOWS && !name.isUnchanged());
    }

    /** Whether another file is now the index of that folder. Throws if none is. */
    boolean isReplaced() {
        return folder.publishedGeneration(lock) != number || !name.isUnchanged();
    }

    /** For a writer who has just got the lock. */
    void beginWriting() throws IOException {
        requireCurrent();
        if (lock.mayHaveReplaced(number)) {
            // The announced generation never came, or was taken back. A power loss must not bring it back later.
            Disk.syncFolder(folder.path());
            lock.announce(number);
        }
    }

    /**
     * For the writer: makes one commit, which is on disk when this returns.
     *
     * @param head the new head, with the number of the commit before
     * @param kept if not null, first every value is deleted whose {@link Key#leader} is not in it
     * @return the head as it was written
     */
    public synchronized Head commit(Map<Key, byte[]> values, Head head, @Nullable Set<Key> kept) {
        try (Held _ = lockCommitAfter(head)) {
            Committer committer = takeCommitter();
            boolean reusable = false;
            try {
                Head written = committer.commit(values, head, kept);
                reusable = values.size() <= MOST_VALUES_OF_SMALL_COMMIT;
                return written;
            } finally {
                if (reusable) {
                    IdleCommitters.keep(this, committer);
                } else {
                    committer.close();
                }
            }
        } catch (IOException failure) {
            throw Faults.notCommitted(folder.path(), failure);
        }
    }

    /** For the writer: makes a finished file the index, which was made from the commit of this head. */
    synchronized void replaceWith(NewGeneration next, Head base) {
        try (Held _ = lockCommitAfter(base)) {
            // On Windows an open file could not be deleted.
            closeCommitter();
            next.publishAsWriter(lock);
        } catch (IOException failure) {
            throw Faults.notCommitted(folder.path(), failure);
        }
    }

    /** When this returns, no write is under way and none can start. */
    synchronized void endWriting() {
        writingEnded = true;
        closeCommitter();
    }

    Generation retain() {
        users.incrementAndGet();
        return this;
    }

    public void release() {
        if (users.decrementAndGet() == 0) {
            endWriting();
            file.close();
            lock.close();
        }
    }

    /** The second defence against two writers: even if the writer's lock has failed, only one builds on a commit. */
    private Held lockCommitAfter(Head base) throws IOException {
        if (writingEnded) {
            throw new IllegalStateException("the index " + folder.path() + " is closed");
        }
        Held commit = lock.beginCommit(folder.path(), number, base.commit() + 1);
        try {
            requireCurrent();
            if (file.latestCommitForWriter() != base.commit()) {
                throw Faults.overtaken(folder.path());
            }
            return commit;
        } catch (IOException | RuntimeException | Error failure) {
            commit.close();
            throw failure;
        }
    }

    /** A commit to a file that has been deleted or replaced would be lost, and a deleted lock file keeps no one out. */
    private void requireCurrent() throws IOException {
        if (!name.isUnchanged() || !lock.isIn(folder.path())) {
            throw new StoreException(folder.path(), "the index's files have been deleted or moved; open it again");
        }
        if (lock.mayHaveReplaced(number) && folder.currentGeneration() != number) {
            throw Faults.overtaken(folder.path());
        }
    }

    private Committer takeCommitter() throws IOException {
        Committer idle = IdleCommitters.take(this);
        if (idle != null) {
            return idle;
        }
        if (!preparedForWriting) {
            file.checkPages(Integer.MAX_VALUE);
            // Whoever moved the file in may have been killed before its name was on disk, or before tidying up.
            Disk.syncFolderAndAncestors(folder.path());
            folder.deleteReplacedBy(number, lock);
            Staging.deleteAbandoned(folder.path());
            preparedForWriting = true;
        }
        requireCurrent();
        Committer opened = new Committer(file, name.path());
        try {
            // It has opened the file by name, and so has made one if the folder was swapped just then.
            requireCurrent();
            return opened;
        } catch (IOException | RuntimeException failure) {
            opened.close();
            deleteIfBlank(name.path());
            throw failure;
        }
    }

    /** The file of an index always has a commit. */
    private static void deleteIfBlank(Path path) {
        try (PageFile pages = new PageFile(path)) {
            if (pages.lastWritten() == 0) {
                Files.delete(path);
            }
        } catch (IOException | BadPageException notMadeHere) {
            // Then it stays.
        }
    }

    private void closeCommitter() {
        Committer idle = IdleCommitters.take(this);
        if (idle != null) {
            idle.close();
        }
    }
}
