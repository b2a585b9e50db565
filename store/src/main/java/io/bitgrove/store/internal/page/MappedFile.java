package io.bitgrove.store.internal.page;

import io.bitgrove.store.internal.platform.PrivateThread;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A file that may grow, read in place or by copying. Its views end when it is closed: a late reader gets an exception,
 * not a crash. Safe to share between threads, interrupted ones too.
 */
public final class MappedFile implements AutoCloseable {
    private record Window(long start, MemorySegment bytes) {
        long end() {
            return start + bytes.byteSize();
        }
    }

    private final String name;
    private final RandomAccessFile file;
    private final Arena arena = Arena.ofShared();

    /** The latest first. Each reached the end of the file when it was made. */
    private final List<Window> windows = new CopyOnWriteArrayList<>();

    public MappedFile(Path path) throws IOException {
        name = String.valueOf(path.getFileName());
        file = new RandomAccessFile(path.toFile(), "r");
    }

    /** Maps part of a file on a thread of its own, since an interrupt of the mapping thread would close the file. */
    public static MemorySegment map(RandomAccessFile file, long start, long length, Arena arena) {
        try {
            return PrivateThread.call(
                    "bitgrove-map", () -> file.getChannel().map(FileChannel.MapMode.READ_ONLY, start, length, arena));
        } catch (ExecutionException failed) {
            Throwable cause = failed.getCause();
            throw new UncheckedIOException(cause instanceof IOException failure ? failure : new IOException(cause));
        }
    }

    public String name() {
        return name;
    }

    public synchronized long length() {
        requireOpen();
        try {
            return file.length();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Some bytes, in place. Their offset is even, and they lie in whole pages of the file. */
    public MemorySegment view(long offset, long length) {
        long evenLength = length + (length & 1);
        MemorySegment mapped = mapped(offset, evenLength);
        return asPlainMemory(mapped != null ? mapped : mapFrom(offset, evenLength))
                .asSlice(0, length);
    }

    /** Some bytes, on the heap. */
    public byte[] copy(long offset, int length) {
        MemorySegment mapped = mapped(offset, length);
        return mapped != null ? mapped.toArray(ValueLayout.JAVA_BYTE) : read(offset, length);
    }

    /** Throws unless the file reaches so far. */
    public void requireLength(long end) {
        if (mapped(end - 1, 1) == null && length() < end) {
            throw new BadPageException(name + " is cut short, at " + length() + " of at least " + end + " bytes");
        }
    }

    @Override
    public synchronized void close() {
        if (arena.scope().isAlive()) {
            arena.close();
            try {
                file.close();
            } catch (IOException nothingToLose) {
                // It was only read.
            }
        }
    }

    private @Nullable MemorySegment mapped(long offset, long length) {
        for (Window window : windows) {
            if (offset >= window.start() && offset + length <= window.end()) {
                return window.bytes().asSlice(offset - window.start(), length);
            }
        }
        return null;
    }

    private synchronized MemorySegment mapFrom(long offset, long length) {
        MemorySegment raced = mapped(offset, length);
        if (raced != null) {
            return raced;
        }
        requireLength(offset + length);
        long start = Math.min(offset, windows.isEmpty() ? 0 : windows.getFirst().end());
        Window window = new Window(start, map(file, start, length() - start, arena));
        windows.addFirst(window);
        return window.bytes().asSlice(offset - start, length);
    }

    /**
     * The same bytes with the same lifetime, in the class that allocated memory has. The vector kernels are warmed up
     * on allocated memory; if they then meet the class of mapped memory, they run some 30 times slower until they have
     * been compiled again. The JDK gives that class only to a segment made from a mapped buffer of bytes, and not from
     * a view of it as shorts. Unlike {@code reinterpret}, this needs no native access.
     */
    private static MemorySegment asPlainMemory(MemorySegment mapped) {
        return MemorySegment.ofBuffer(mapped.asByteBuffer().asShortBuffer());
    }

    private synchronized byte[] read(long offset, int length) {
        requireLength(offset + length);
        byte[] bytes = new byte[length];
        try {
            file.seek(offset);
            file.readFully(bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes;
    }

    private void requireOpen() {
        if (!arena.scope().isAlive()) {
            throw new IllegalStateException("the index is closed");
        }
    }
}
