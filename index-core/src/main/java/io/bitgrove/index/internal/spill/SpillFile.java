package io.bitgrove.index.internal.spill;

import io.bitgrove.index.BitgroveException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A temporary file that only its owner may read. It goes when it is closed or its process ends, however that ends: on Unix
 * its name is removed as it is opened. Safe to share between threads.
 */
final class SpillFile implements AutoCloseable {
    /** The JDK copies each transfer through a native buffer of its size, which it then keeps for the thread. */
    private static final int MAX_TRANSFER = 256 << 10;

    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    private final FileChannel channel;
    private final AtomicLong end = new AtomicLong();

    SpillFile() {
        Path file = folder.resolve("bitgrove-" + UUID.randomUUID() + ".spill");
        Set<StandardOpenOption> options = Set.of(
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            channel = folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                    ? FileChannel.open(
                            file,
                            options,
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                    : FileChannel.open(file, options);
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    /** Writes the first {@code length} bytes of an array, and returns their position. */
    long append(byte[] bytes, int length) {
        long position = end.getAndAdd(length);
        try {
            for (int done = 0; done < length; ) {
                done += channel.write(
                        ByteBuffer.wrap(bytes, done, Math.min(MAX_TRANSFER, length - done)), position + done);
            }
        } catch (IOException failure) {
            throw explain(failure);
        }
        return position;
    }

    byte[] read(long position, int length) {
        byte[] bytes = new byte[length];
        try {
            for (int done = 0; done < length; ) {
                int count = channel.read(
                        ByteBuffer.wrap(bytes, done, Math.min(MAX_TRANSFER, length - done)), position + done);
                if (count < 0) {
                    throw new EOFException("its file has been cut short");
                }
                done += count;
            }
        } catch (IOException failure) {
            throw explain(failure);
        }
        return bytes;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    private RuntimeException explain(IOException failure) {
        // An interrupt closes the channel, for the other threads too.
        if (failure instanceof ClosedChannelException) {
            return new CancellationException("the query was interrupted");
        }
        String cause = switch (failure) {
            case NoSuchFileException _ -> "there is no such folder";
            case AccessDeniedException _ -> "permission denied";
            default -> failure.getMessage();
        };
        return new BitgroveException(
                "cannot sort or group in the temporary folder " + folder + ": " + cause
                        + "; make room there, or choose another with TMPDIR or -Djava.io.tmpdir",
                failure);
    }
}
