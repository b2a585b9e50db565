package io.bitgrove.store.internal.folder;

import io.bitgrove.index.StoreException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Puts what has gone wrong with an index into words. */
public final class Faults {
    public static final String DISK_FULL = "the disk is full, or a quota is used up";
    public static final String FILE_TOO_LARGE = "the file has reached the largest size that is allowed here";

    private Faults() {}

    public static StoreException damaged(Path folder, String detail, @Nullable Throwable cause) {
        return new DamageException(folder, detail, cause);
    }

    /** For a failed call to the file system. */
    public static StoreException failed(Path folder, String action, IOException cause) {
        return new StoreException(folder, "cannot " + action + ": " + reasonOf(cause), cause);
    }

    /** For a write that has left the index as it was. */
    public static StoreException notCommitted(Path folder, String reason, @Nullable Throwable cause) {
        return new StoreException(folder, "cannot write the index: " + reason + "; nothing was committed", cause);
    }

    public static StoreException notCommitted(Path folder, IOException cause) {
        return notCommitted(folder, reasonOf(cause), cause);
    }

    /** For a writer whose base is no longer the latest commit, which can happen only if its lock has failed. */
    public static StoreException overtaken(Path folder) {
        return notCommitted(
                folder,
                "another writer has ignored the lock and committed meanwhile (has " + LockFile.NAME + " been deleted?)",
                null);
    }

    /** The exception's own message is often just a path. */
    public static String reasonOf(IOException cause) {
        return switch (cause) {
            case AccessDeniedException denied -> "permission denied for " + denied.getFile();
            case NoSuchFileException missing -> missing.getFile() + " does not exist";
            case FileAlreadyExistsException existing -> existing.getFile() + " is in the way";
            default -> inPlainWords(String.valueOf(cause.getMessage()));
        };
    }

    /** Java gives no error number, only the system's words for it. */
    private static String inPlainWords(String message) {
        if (message.contains("No space left on device") || message.contains("quota exceeded")) {
            return DISK_FULL;
        }
        return message.endsWith("File too large") ? FILE_TOO_LARGE : message;
    }
}
