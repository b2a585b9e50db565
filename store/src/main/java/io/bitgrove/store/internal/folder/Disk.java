package io.bitgrove.store.internal.folder;

import io.bitgrove.index.CommitInDoubtException;
import io.bitgrove.store.internal.platform.OperatingSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The file-system steps that publishing an index is made of. */
public final class Disk {
    /** A step that may fail in the file system. */
    public interface Step {
        void run() throws IOException;
    }

    private Disk() {}

    /** What tells a file from another that comes to have its name; null if there is none. */
    public static @Nullable Object identityOf(Path file) throws IOException {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return key == null ? file.toRealPath() : key;
        } catch (NoSuchFileException missing) {
            return null;
        }
    }

    /** Gives a new file the permissions of the one that it replaces and, if this user may, its group and owner. */
    public static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView target = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (target != null) {
            PosixFileAttributes source = Files.readAttributes(from, PosixFileAttributes.class);
            try {
                target.setPermissions(source.permissions());
                target.setGroup(source.group());
                target.setOwner(source.owner());
            } catch (FileSystemException notPermitted) {
                // The file is then this user's, as any that it writes.
            }
        }
    }

    /**
     * Opens a file for syncing. Unlike a {@code FileChannel}, this kind is not closed by an interrupt, which would leave
     * a commit in doubt. Unlike {@code FileDescriptor.sync}, its {@code force} is {@code F_FULLFSYNC} on macOS, where
     * {@code fsync} leaves the data in the drive's cache.
     */
    public static AsynchronousFileChannel openForSync(Path file) throws IOException {
        return AsynchronousFileChannel.open(file, StandardOpenOption.WRITE);
    }

    /** Puts a file's content on disk. */
    public static void syncFile(Path file) throws IOException {
        try (AsynchronousFileChannel channel = openForSync(file)) {
            channel.force(true);
        }
    }

    /** Puts a folder's entries on disk. */
    public static void syncFolder(Path path) throws IOException {
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (AccessDeniedException foldersCannotBeOpened) {
            // As on Windows, whose file systems journal a rename by themselves.
        }
    }

    /**
     * Puts a folder's entries on disk, and those of the folders around it on its file system. Whoever made one of them
     * may have failed or been killed before its name was on disk.
     */
    public static void syncFolderAndAncestors(Path path) throws IOException {
        if (OperatingSystem.CURRENT == OperatingSystem.WINDOWS) {
            return;
        }
        syncFolder(path);
        Object device = Files.getAttribute(path, "unix:dev");
        for (Path folder = path.toRealPath().getParent(); folder != null; folder = folder.getParent()) {
            AsynchronousFileChannel ancestor;
            try {
                if (!device.equals(Files.getAttribute(folder, "unix:dev"))) {
                    return;
                }
                ancestor = AsynchronousFileChannel.open(folder, StandardOpenOption.READ);
            } catch (FileSystemException offLimits) {
                // As in a sandbox. No build by this user has made an entry there.
                continue;
            }
            try (ancestor) {
                ancestor.force(true);
            }
        }
    }

    /**
     * Runs the step that commits and, if it fails, the step that undoes it. Each must put its effect on disk.
     *
     * @throws IOException if the commit failed and has been undone
     * @throws CommitInDoubtException if undoing it failed too
     */
    public static void commitOrUndo(Path index, Step commit, Step undo) throws IOException {
        try {
            commit.run();
        } catch (IOException failure) {
            try {
                undo.run();
            } catch (IOException again) {
                failure.addSuppressed(again);
                throw new CommitInDoubtException(index, "cannot write the index: " + Faults.reasonOf(failure), failure);
            }
            throw failure;
        }
    }

    /** A folder and those around it, the innermost first, as far as they are not there. */
    public static List<Path> missingFolders(Path folder) {
        return Stream.iterate(
                        folder.toAbsolutePath(), path -> path != null && !Files.isDirectory(path), Path::getParent)
                .toList();
    }

    public static void deleteIfEmpty(Path folder) {
        try {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(folder);
            }
        } catch (IOException notEmpty) {
            // Then it is meant to stay.
        }
    }

    /** Deletes a file or a tree. */
    public static void deleteIfPossible(Path path) {
        try (Stream<Path> tree = Files.walk(path)) {
            for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(entry);
            }
        } catch (IOException | UncheckedIOException goneOrInUse) {
            // This is tidying up: what cannot be deleted now harms nothing, and a later build tries again.
        }
    }
}
