package io.bitgrove.store.internal.folder;

import io.bitgrove.store.internal.platform.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The name under which a file was opened. It tells whether that name still leads to the same file.
 *
 * <p>It looks at the folder rather than the file while it can, since no name in a folder changes without the folder's
 * change time. Asking Linux about the file would make it record an exact time at the next write, which adds a tenth to
 * a small commit.
 */
public final class FileName {
    /** A change time that is younger than this could be that of the next change too, on the coarsest file system. */
    private static final long CLOCK_TICK_MILLIS = 2000;

    private final Path folder;
    private final Path path;
    private final @Nullable Object identity;

    /** The folder's identity and change time at a moment when the name led to the file. */
    private volatile @Nullable Map<String, Object> checkedFolder;

    /** Remembers the file that a path in a folder leads to now, if any. */
    public FileName(Path folder, Path path) throws IOException {
        this.folder = folder;
        this.path = path;
        identity = Disk.identityOf(path);
    }

    public Path path() {
        return path;
    }

    /** Whether the name leads to the same file as at first, or as at first to none. It costs one {@code stat}. */
    public boolean isUnchanged() {
        try {
            if (OperatingSystem.CURRENT == OperatingSystem.WINDOWS) {
                return Objects.equals(identity, Disk.identityOf(path));
            }
            Map<String, Object> state = Files.readAttributes(folder, "unix:fileKey,ctime");
            if (state.equals(checkedFolder)) {
                return true;
            }
            long now = System.currentTimeMillis();
            boolean unchanged = Objects.equals(identity, Disk.identityOf(path));
            if (unchanged
                    && state.get("ctime") instanceof FileTime changed
                    && now - changed.toMillis() > CLOCK_TICK_MILLIS
                    && !Files.isSymbolicLink(path)) {
                checkedFolder = state;
            }
            return unchanged;
        } catch (IOException gone) {
            return false;
        }
    }
}
