package io.bitgrove.store.internal.table;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.update.Storage;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.VersionReader;
import io.bitgrove.store.internal.folder.Faults;
import io.bitgrove.store.internal.folder.Held;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.folder.NoIndexException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One opening of an index: it follows the commits of every process, and hands out snapshots and the right to write. */
public final class StoredTable implements Storage {
    private final IndexFolder folder;
    private final Holds holds = new Holds();

    /** It has one count of its epoch, and is replaced only under this object's monitor. */
    private volatile @Nullable Snapshot current;

    private volatile boolean closed;

    public StoredTable(IndexFolder folder) {
        this.folder = folder;
        try {
            refresh().close();
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    public IndexFolder folder() {
        return folder;
    }

    @Override
    public Snapshot latest() {
        requireOpen();
        Snapshot known = current;
        if (known != null && known.epoch().tryRetain()) {
            boolean unchanged = false;
            try {
                unchanged = known.file().latestCommit() == known.head().commit()
                        && !known.generation().mayBeReplaced();
            } finally {
                if (!unchanged) {
                    known.close();
                }
            }
            if (unchanged) {
                return known;
            }
        }
        return refresh();
    }

    @Override
    public Write write(Duration timeout, boolean anew) {
        try {
            while (true) {
                try (LockFile lock = retainLock()) {
                    Write write = tryWrite(lock, timeout, anew);
                    if (write != null) {
                        return write;
                    }
                }
            }
        } catch (IOException failure) {
            requireOpen();
            throw Faults.failed(folder.path(), "write the index", failure);
        }
    }

    /** The lock file of the latest commit, for the caller to close. */
    private LockFile retainLock() {
        latest().close();
        synchronized (this) {
            requireOpen();
            return requireNonNull(current).generation().lock().retain();
        }
    }

    /** Returns null if the folder has come to hold another index, with another lock file, during the wait. */
    private @Nullable Write tryWrite(LockFile lock, Duration timeout, boolean anew) throws IOException {
        Held writerLock = holds.add(this, lock.becomeWriter(folder.path(), timeout, this::requireOpen));
        Snapshot base = null;
        Write write = null;
        try {
            base = latest();
            if (base.generation().lock().equals(lock)) {
                base.generation().beginWriting();
                write = anew ? new Compaction(this, base, writerLock) : new LiveWrite(this, base, writerLock);
            }
            return write;
        } finally {
            if (write == null) {
                if (base != null) {
                    base.close();
                }
                writerLock.close();
            }
        }
    }

    /** Spares this opening the reading of a log record that it has just written. */
    synchronized void offer(Snapshot next) {
        Snapshot known = current;
        if (known != null
                && known.epoch().equals(next.epoch())
                && known.head().commit() < next.head().commit()) {
            current = next;
        }
    }

    @Override
    public void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the index " + folder.path() + " is closed");
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        Snapshot last = current;
        current = null;
        if (last != null) {
            // First, so that the writer's lock is not given up under a commit.
            last.generation().endWriting();
        }
        holds.releaseAll();
    }

    /**
     * The generation that has replaced one, for the caller to release; null if none has. While the folder has no index,
     * as between the two renames of a swap, or may not be read, queries stay with the one that they have.
     */
    private @Nullable Generation successorOf(Generation generation) {
        try {
            return generation.mayBeReplaced() && generation.isReplaced() ? Generation.open(folder, false) : null;
        } catch (StoreException failure) {
            if (failure instanceof NoIndexException || failure.getCause() instanceof AccessDeniedException) {
                return null;
            }
            throw failure;
        }
    }

    private synchronized Snapshot refresh() {
        requireOpen();
        Snapshot known = current;
        Generation opened = known == null ? Generation.open(folder, true) : successorOf(known.generation());
        Snapshot next;
        if (opened == null) {
            next = read(requireNonNull(known).generation(), known);
        } else {
            try {
                next = readFirst(opened);
            } finally {
                opened.release();
            }
        }
        current = next;
        if (known != null) {
            known.close();
        }
        return next.share();
    }

    private Snapshot readFirst(Generation generation) {
        DataFile file = generation.file();
        file.requireNoLaterCommit();
        Snapshot first = read(generation, null);
        try {
            if (!file.hasAllPages()) {
                first.values().forEach((key, name) -> file.sizeOf(key, () -> name));
            }
            return first;
        } catch (RuntimeException failure) {
            first.close();
            throw failure;
        }
    }

    private Snapshot read(Generation generation, @Nullable Snapshot known) {
        VersionReader reader = new VersionReader(generation.file());
        Head head = generation.file().head();
        if (known != null && known.head().manifest() == head.manifest()) {
            return new Snapshot(
                            known.epoch(),
                            head,
                            reader.fold(known.version(), known.head().log(), head))
                    .share();
        }
        while (true) {
            Epoch epoch = new Epoch(generation, head.manifest(), holds);
            try {
                // The pin counts only if the manifest is still current now that it has been taken.
                head = generation.file().head();
                if (head.manifest() == epoch.id()) {
                    List<Segment> earlier =
                            known == null ? List.of() : known.version().table().segments();
                    return new Snapshot(epoch, head, reader.read(head, earlier)).share();
                }
            } finally {
                epoch.release();
            }
        }
    }
}
