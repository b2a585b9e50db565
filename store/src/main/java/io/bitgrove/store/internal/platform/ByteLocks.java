package io.bitgrove.store.internal.platform;

import java.io.IOException;
import java.nio.file.Path;

/**
 * The operating system's locks on single bytes of a file. They end when this is closed or the process dies. No method
 * waits or reacts to an interrupt. For one thread at a time, which must not lock a byte that it has locked already.
 */
public sealed interface ByteLocks extends AutoCloseable permits OpenFileLocks, ChannelLocks {
    /**
     * Opens an existing file, with {@link OpenFileLocks} wherever they are to be had.
     *
     * @param writable whether exclusive locks are wanted, which need the right to write
     */
    static ByteLocks open(Path file, boolean writable) throws IOException {
        ByteLocks preferred = OpenFileLocks.tryOpen(file, writable);
        return preferred != null ? preferred : new ChannelLocks(file, writable);
    }

    /** Locks a byte, or returns false if someone else has a conflicting lock on it. */
    boolean tryLock(long position, boolean shared) throws IOException;

    void unlock(long position);

    @Override
    void close();
}
