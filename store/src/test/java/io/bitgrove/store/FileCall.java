package io.bitgrove.store;

import java.nio.file.Path;

/**
 * A call to the system that changes a file or a folder.
 *
 * @param target the new name, for a rename
 * @param inode identifies the file or folder that is created, written, truncated or synced
 * @param offset where a write starts, or the new length for a truncation
 * @param length how many bytes are written
 * @param bytes those of a write that has been made; otherwise none
 */
record FileCall(Kind kind, Path path, Path target, long inode, long offset, int length, byte[] bytes) {
    /** In the order of {@code file_calls.c}. */
    enum Kind {
        CREATE_FILE,
        CREATE_FOLDER,
        WRITE,
        TRUNCATE,
        RENAME,
        DELETE,
        SYNC_FILE,
        SYNC_FOLDER,
        /** The second half of a write to a descriptor with {@code O_DSYNC}. It syncs only the bytes just written. */
        SYNC_BYTES
    }

    boolean isSync() {
        return kind == Kind.SYNC_FILE || kind == Kind.SYNC_FOLDER || kind == Kind.SYNC_BYTES;
    }

    @Override
    public String toString() {
        return kind + " " + path.getFileName()
                + switch (kind) {
                    case WRITE, SYNC_BYTES -> " (" + length + " bytes at " + offset + ")";
                    case RENAME -> " to " + target.getFileName();
                    default -> "";
                };
    }
}
