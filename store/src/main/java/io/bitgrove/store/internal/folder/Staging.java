package io.bitgrove.store.internal.folder;

import static java.util.Objects.requireNonNull;

import io.bitgrove.store.internal.platform.ByteLocks;
import io.bitgrove.store.internal.platform.OperatingSystem;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A hidden folder in which a data file is written before it becomes an index. It lies inside the index's folder if that
 * exists and otherwise beside it, so publishing is a rename on one file system. Its owner holds a file lock; a staging
 * folder whose lock is free was left by a killed process, and the next build or writer deletes it.
 */
public final class Staging implements AutoCloseable {
    private static final String PREFIX = ".bitgrove-building-";
    private static final String OWNER_FILE = "owner";
    private static final String CONTENT = "index";

    /** A finished build is worth a long wait for another writer. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** The names of those made here. Where locks belong to the process, probing one's lock would release it. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private final IndexFolder target;
    private final Path folder;
    private final ByteLocks owner;
    private final Thread shutdownHook = new Thread(this::delete, "bitgrove-discard-build");
    private boolean deleted;

    public Staging(IndexFolder target) throws IOException {
        this.target = target;
        Path absolute = target.path().toAbsolutePath();
        Path home = Files.isDirectory(absolute) ? absolute : requireNonNull(absolute.getParent());
        Files.createDirectories(home);
        deleteAbandoned(home);
        String name = PREFIX + UUID.randomUUID();
        folder = Files.createDirectory(home.resolve(name));
        OWN.add(name);
        try {
            owner = claim();
        } catch (IOException failure) {
            delete();
            throw failure;
        }
        try {
            Runtime.getRuntime().addShutdownHook(shutdownHook);
        } catch (IllegalStateException shuttingDown) {
            // A build in someone's own shutdown hook: it is closed by its caller, or swept up by the next.
        }
    }

    public static boolean isStagingName(String name) {
        return name.startsWith(PREFIX);
    }

    public Path dataFile() {
        return content().resolve(IndexFolder.dataFileName(1));
    }

    /** Makes the data file, which is complete and on disk, the index. */
    public void publish(boolean replace) throws IOException {
        target.checkTarget(replace);
        if (Files.isDirectory(target.path()) || !becomeTarget(replace)) {
            try (LockFile lock = LockFile.open(target.path());
                    Held _ = lock.becomeWriter(target.path(), PATIENCE, () -> {})) {
                target.checkTarget(replace);
                publishAsWriter(lock);
            }
        }
    }

    /** Likewise, for one who is the index's writer already. */
    public synchronized void publishAsWriter(LockFile lock) throws IOException {
        requireWhole();
        target.adopt(dataFile(), lock);
    }

    private void requireWhole() throws IOException {
        if (deleted) {
            throw new IOException("the JVM is shutting down");
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException shuttingDown) {
            // The hook and this thread then both delete the folder.
        }
        owner.close();
        delete();
    }

    /** The lock is taken under another name, so that no one finds the owner file unlocked. */
    private ByteLocks claim() throws IOException {
        Path unlocked = Files.createFile(folder.resolve(OWNER_FILE + ".new"));
        ByteLocks locks = ByteLocks.open(unlocked, true);
        try {
            if (!locks.tryLock(0, false)) {
                throw new IOException(unlocked + " is locked by another program");
            }
            Files.move(unlocked, folder.resolve(OWNER_FILE));
            Files.createDirectory(content());
            return locks;
        } catch (IOException failure) {
            locks.close();
            throw failure;
        }
    }

    /** Renames the content to be the target; false if someone else has made that folder meanwhile. */
    private synchronized boolean becomeTarget(boolean replace) throws IOException {
        requireWhole();
        try (Held _ = hideContent()) {
            Disk.syncFolder(content());
            Object identity = Disk.identityOf(content());
            try {
                Files.move(content(), target.path(), StandardCopyOption.ATOMIC_MOVE);
            } catch (FileSystemException failure) {
                if (!Files.isDirectory(target.path())) {
                    throw failure;
                }
                target.checkTarget(replace);
                return false;
            }
            Path home = requireNonNull(folder.getParent());
            Disk.commitOrUndo(target.path(), () -> Disk.syncFolderAndAncestors(home), () -> {
                if (!Objects.equals(identity, Disk.identityOf(target.path()))) {
                    throw new IOException("the folder was moved meanwhile");
                }
                Files.move(target.path(), content(), StandardCopyOption.ATOMIC_MOVE);
                Disk.syncFolder(home);
            });
            return true;
        }
    }

    /** Makes the new index's lock file, and through it keeps readers and writers out until the result is closed. */
    private Held hideContent() throws IOException {
        try (LockFile lock = LockFile.open(content())) {
            if (OperatingSystem.CURRENT == OperatingSystem.WINDOWS) {
                // It cannot rename a folder in which a file is open, and has no sync after the rename that could fail.
                return Held.NOTHING;
            }
            Held writer = lock.becomeWriter(target.path(), Duration.ZERO, () -> {});
            try {
                Held publication = lock.beginCommit(target.path(), 1, LockFile.PUBLICATION);
                return () -> {
                    publication.close();
                    writer.close();
                };
            } catch (IOException | RuntimeException failure) {
                writer.close();
                throw failure;
            }
        }
    }

    private Path content() {
        return folder.resolve(CONTENT);
    }

    private synchronized void delete() {
        deleted = true;
        discard(folder);
        OWN.remove(folder.getFileName().toString());
    }

    /** The owner file goes last, so that what a kill leaves of the rest is still known to be abandoned. */
    private static void discard(Path staging) {
        Disk.deleteIfPossible(staging.resolve(CONTENT));
        Disk.deleteIfPossible(staging);
    }

    public static void deleteAbandoned(Path home) throws IOException {
        try (DirectoryStream<Path> candidates = Files.newDirectoryStream(home, PREFIX + "*")) {
            for (Path candidate : candidates) {
                if (!OWN.contains(candidate.getFileName().toString()) && isAbandoned(candidate)) {
                    discard(candidate);
                }
            }
        }
    }

    private static boolean isAbandoned(Path candidate) {
        try (ByteLocks locks = ByteLocks.open(candidate.resolve(OWNER_FILE), true)) {
            return locks.tryLock(0, false);
        } catch (IOException notOursToJudge) {
            return false;
        }
    }
}
