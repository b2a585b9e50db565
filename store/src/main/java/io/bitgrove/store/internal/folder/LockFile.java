package io.bitgrove.store.internal.folder;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.update.WriterTurn;
import io.bitgrove.store.internal.page.MappedFile;
import io.bitgrove.store.internal.platform.ByteLocks;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The file through which the users of an index keep out of each other's way. The system's locks on its bytes end with
 * their process, and a shared one needs only the right to read.
 *
 * <pre>
 * content     u64, little-endian: the generation that is, or is about to be, the index
 * byte 8      locked by the writer
 * byte 9      locked by who is to be the writer next
 * byte 16 + 2^40 * (generation mod 2^20) + manifest      locked, shared, by those who read that manifest's values
 * byte 2^61 + 2^40 * (generation mod 2^20) + commit      locked by the writer until that commit is on disk or undone
 * </pre>
 *
 * All who use one file through this class loader share one instance, which counts them.
 */
public final class LockFile implements AutoCloseable {
    public static final String NAME = "bitgrove.lock";

    /** Stands in for a commit's number while a generation's file is being moved into place. */
    static final long PUBLICATION = 0;

    private static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final long WRITER = 8;
    private static final long NEXT_WRITER = 9;
    private static final long PINS = 16;
    private static final long COMMITS = 1L << 61;
    private static final long SHORTEST_PAUSE_NANOS = 50_000;
    private static final long LONGEST_PAUSE_NANOS = 5_000_000;

    /** A reader has a commit's byte for microseconds, unless its process has been stopped. */
    private static final Duration PATIENCE_WITH_READERS = Duration.ofSeconds(30);

    /** By the file's identity, which every path to it shares. Guards {@link #users} too. */
    private static final Map<Object, LockFile> OPEN = new HashMap<>();

    private final @Nullable Object identity;
    private final boolean writable;
    private final Arena arena = Arena.ofShared();
    private final WriterTurn turn = new WriterTurn();

    // These are null where this user can neither read the file nor make it.
    private @Nullable RandomAccessFile file;
    private @Nullable LockTable locks;
    private @Nullable MemorySegment content;

    /** Why the file could not be made, for one who then wants to write. */
    private @Nullable IOException creationFailure;

    private int users;
    private volatile @Nullable Thread writingThread;

    private LockFile(Path path, @Nullable Object identity) throws IOException {
        this.identity = identity;
        writable = identity != null && Files.isWritable(path);
        if (identity == null || !Files.isReadable(path)) {
            return;
        }
        try {
            file = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
            if (writable && file.length() < Long.BYTES) {
                lengthen(file);
            }
            content = file.length() >= Long.BYTES ? MappedFile.map(file, 0, Long.BYTES, arena) : null;
            locks = new LockTable(ByteLocks.open(path, writable));
        } catch (IOException | UncheckedIOException failure) {
            closeFile();
            throw failure instanceof UncheckedIOException wrapped
                    ? requireNonNull(wrapped.getCause())
                    : (IOException) failure;
        }
    }

    public static LockFile open(Path folder) throws IOException {
        Path path = folder.resolve(NAME);
        synchronized (OPEN) {
            while (true) {
                IOException creationFailure = createIfMissing(folder, path);
                Object identity = Disk.identityOf(path);
                LockFile shared = identity == null ? null : OPEN.get(identity);
                if (shared != null) {
                    return shared.retain();
                }
                LockFile opened = new LockFile(path, identity);
                if (Objects.equals(identity, Disk.identityOf(path))) {
                    if (identity == null) {
                        opened.creationFailure = creationFailure;
                    } else {
                        OPEN.put(identity, opened);
                    }
                    return opened.retain();
                }
                // Another file has taken the name meanwhile.
                opened.closeFile();
            }
        }
    }

    /**
     * Whether a path leads to a lock file that is open here. Where locks belong to the process, opening and closing it
     * again would end them.
     */
    public static boolean isOpenHere(Path path) {
        return openedAt(path) != null;
    }

    /** Whether the current thread has a transaction on the index in a folder. */
    static boolean isWrittenByThisThread(Path folder) {
        LockFile lock = openedAt(folder.resolve(NAME));
        return lock != null && Thread.currentThread().equals(lock.writingThread);
    }

    /** Counts one more user, who must close this too. The caller is a user already. */
    public LockFile retain() {
        synchronized (OPEN) {
            users++;
            return this;
        }
    }

    /** False only if no later generation than this can have become the index. It costs one read of memory. */
    public boolean mayHaveReplaced(long generation) {
        VarHandle.acquireFence();
        return content == null || content.get(LONG, 0) > generation;
    }

    /** For the writer, before it moves a generation in, or when it finds that an announced one never came. */
    public synchronized void announce(long generation) throws IOException {
        RandomAccessFile open = requireNonNull(file);
        open.seek(0);
        open.write(ByteBuffer.allocate(Long.BYTES)
                .putLong(Long.reverseBytes(generation))
                .array());
    }

    /** Whether this is still the file of that name in a folder. */
    public boolean isIn(Path folder) throws IOException {
        return Objects.equals(identity, Disk.identityOf(folder.resolve(NAME)));
    }

    /**
     * Waits to be the only writer. The result keeps this file open.
     *
     * @param folder what messages call the index
     * @param whileWaiting is run again and again, and may end the wait by throwing
     */
    public Held becomeWriter(Path folder, Duration timeout, Runnable whileWaiting) throws IOException {
        if (!writable || locks == null) {
            throw creationFailure != null
                    ? creationFailure
                    : new AccessDeniedException(folder.resolve(NAME).toString());
        }
        return excludeWriters(folder, timeout, whileWaiting);
    }

    /** As {@link #becomeWriter}, but as far as this user is able to, who may have no right to write. */
    public Held excludeWriters(Path folder, Duration timeout, Runnable whileWaiting) throws IOException {
        Wait wait = new Wait(folder, timeout, whileWaiting);
        turn.take(folder.toString(), timeout);
        // One who ends a transaction and starts the next at once has to get past whoever is waiting.
        try (Held _ = await(NEXT_WRITER, wait)) {
            Held writer = await(WRITER, wait);
            retain();
            noteWritingThread();
            return () -> {
                writingThread = null;
                writer.close();
                turn.end();
                close();
            };
        } catch (IOException | RuntimeException | Error failure) {
            turn.end();
            throw failure;
        }
    }

    /** For the writer, whose transaction may have moved to the current thread. */
    public void noteWritingThread() {
        writingThread = Thread.currentThread();
    }

    /** For the writer: hides a commit from readers, until it is on disk or has been undone. */
    public Held beginCommit(Path folder, long generation, long commit) throws IOException {
        return await(positionOf(COMMITS, generation, commit), new Wait(folder, PATIENCE_WITH_READERS, () -> {}));
    }

    /** Returns null if a commit is under way. Otherwise no writer starts or undoes it until the result is closed. */
    public @Nullable Held tryInspectCommit(long generation, long commit) {
        return tryShare(positionOf(COMMITS, generation, commit));
    }

    /**
     * Keeps writers from deleting a manifest's values. Where that cannot be done, it does nothing, and a reader finds
     * out afterwards if they have been.
     */
    public Held pin(long generation, long manifest) {
        return Objects.requireNonNullElse(tryShare(positionOf(PINS, generation, manifest)), Held.NOTHING);
    }

    /** For the writer, of a manifest that is no longer current, and so gets no new readers. */
    public boolean isPinned(long generation, long manifest) {
        try (Held probe = requireNonNull(locks).tryLock(positionOf(PINS, generation, manifest), false)) {
            return probe == null;
        } catch (IOException unknown) {
            return true;
        }
    }

    @Override
    public void close() {
        synchronized (OPEN) {
            if (--users == 0) {
                OPEN.remove(identity);
                closeFile();
            }
        }
    }

    private record Wait(Path folder, Duration timeout, Runnable whileWaiting, long deadline) {
        Wait(Path folder, Duration timeout, Runnable whileWaiting) {
            this(folder, timeout, whileWaiting, System.nanoTime() + WriterTurn.nanosOf(timeout));
        }
    }

    /** It polls, since a blocking call could be given no time limit. */
    private Held await(long position, Wait wait) throws IOException {
        for (long pause = SHORTEST_PAUSE_NANOS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
            Held lock = locks == null ? Held.NOTHING : locks.tryLock(position, !writable);
            if (lock != null) {
                return lock;
            }
            wait.whileWaiting().run();
            if (System.nanoTime() - wait.deadline() >= 0) {
                throw WriterTurn.timedOut(wait.folder().toString(), wait.timeout());
            }
            if (Thread.currentThread().isInterrupted()) {
                throw WriterTurn.interrupted();
            }
            LockSupport.parkNanos(pause);
        }
    }

    private @Nullable Held tryShare(long position) {
        try {
            return locks == null ? Held.NOTHING : locks.tryLock(position, true);
        } catch (IOException unsupported) {
            return Held.NOTHING;
        }
    }

    private void closeFile() {
        arena.close();
        if (locks != null) {
            locks.close();
        }
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException nothingToLose) {
            // Its content is only a hint.
        }
    }

    private static @Nullable LockFile openedAt(Path path) {
        synchronized (OPEN) {
            try {
                return OPEN.get(Disk.identityOf(path));
            } catch (IOException unreachable) {
                return null;
            }
        }
    }

    /** Returns the failure, if there is one, since reading works without the file. */
    private static @Nullable IOException createIfMissing(Path folder, Path path) throws IOException {
        if (Files.exists(path)) {
            return null;
        }
        try {
            Files.createFile(path);
            // Or a mere query by root would lock the index's owner out of writing.
            IndexFolder index = new IndexFolder(folder);
            List<Long> generations = index.generations();
            if (!generations.isEmpty()) {
                Disk.copyAccess(index.dataFile(generations.getLast()), path);
            }
            return null;
        } catch (FileSystemException madeByAnotherOrNotAllowed) {
            return madeByAnotherOrNotAllowed;
        }
    }

    /** By writing, since reading a mapped hole takes room on some file systems, and faults if there is none. */
    private static void lengthen(RandomAccessFile file) {
        try {
            // The top byte is zero in whatever another process may be announcing.
            file.seek(Long.BYTES - 1);
            file.write(0);
        } catch (IOException diskFull) {
            // Without the content, readers look at the folder for each query.
        }
    }

    private static long positionOf(long start, long generation, long number) {
        return start + ((generation & 0xFFFFF) << 40) + (number & ((1L << 40) - 1));
    }
}
