package io.bitgrove.store.internal.platform;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The JDK's file locks. On Windows they belong to the open file. Elsewhere they belong to the process, which loses them
 * all when it closes any descriptor of the file.
 */
final class ChannelLocks implements ByteLocks {
    private final FileChannel channel;
    private final Map<Long, FileLock> held = new HashMap<>();

    ChannelLocks(Path file, boolean writable) throws IOException {
        channel = writable ? FileChannel.open(file, READ, WRITE) : FileChannel.open(file, READ);
    }

    @Override
    public boolean tryLock(long position, boolean shared) throws IOException {
        try {
            FileLock lock = channel.tryLock(position, 1, shared);
            if (lock != null) {
                held.put(position, lock);
            }
            return lock != null;
        } catch (OverlappingFileLockException heldThroughAnotherClassLoader) {
            return false;
        }
    }

    @Override
    public void unlock(long position) {
        try {
            FileLock lock = held.remove(position);
            if (lock != null) {
                lock.release();
            }
        } catch (IOException closed) {
            // Closing has released it.
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException nothingToLose) {
            // Nothing was written through it.
        }
    }
}
