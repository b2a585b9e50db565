package io.bitgrove.store.internal.page;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An LMDB file, read without a lock while another may be writing it. The pages of commit N can be reused only by commit
 * N + 3, which starts after N + 2 has ended. So a read is sound if nothing after N + 1 has been written when it is done,
 * and is otherwise made again.
 */
public final class PageFile implements AutoCloseable {
    private static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final int SMALLEST_PAGE = 512;
    private static final int LARGEST_PAGE = 1 << 16;

    /** No LMDB tree is deeper. */
    static final int MAX_DEPTH = 32;

    /** A byte of the first meta page that LMDB leaves zero and never reads. */
    private static final int RETIRED = 256;

    private final MappedFile file;
    private final int pageSize;
    private final MemorySegment metas;

    public PageFile(Path path) throws IOException {
        file = new MappedFile(path);
        try {
            ByteBuffer first = bytes(0, Meta.BYTES);
            pageSize = first.getInt(Meta.PAGE_SIZE);
            if (!Meta.isOne(first)
                    || Integer.bitCount(pageSize) != 1
                    || pageSize < SMALLEST_PAGE
                    || pageSize > LARGEST_PAGE) {
                throw new BadPageException(file.name() + " is not an LMDB file");
            }
            metas = file.view(0, 2L * pageSize);
            meta(1);
        } catch (RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** Tells all who have a file open that it is about to be deleted. */
    public static void retire(Path path) throws IOException {
        try (RandomAccessFile retired = new RandomAccessFile(path.toFile(), "rw")) {
            retired.seek(RETIRED);
            retired.write(1);
        }
    }

    /** Whether {@link #retire} has been called, or that byte is damaged. It costs one read of memory. */
    public boolean mayBeRetired() {
        VarHandle.acquireFence();
        return metas.get(ValueLayout.JAVA_BYTE, RETIRED) != 0;
    }

    /** The number of the last commit that LMDB has written, which need not count yet. It costs two reads of memory. */
    public long lastWritten() {
        VarHandle.acquireFence();
        return Math.max(metas.get(LONG, Meta.COMMIT), metas.get(LONG, (long) pageSize + Meta.COMMIT));
    }

    /** Whether the meta page of this commit still has the seal of the commit that had the page before. */
    public boolean awaitsSeal(long commit) {
        VarHandle.acquireFence();
        return Seal.isOf(commit - 2, metas, metaOffsetOf(commit) + Seal.OFFSET);
    }

    /** Where the meta page that this commit writes starts. */
    public long metaOffsetOf(long commit) {
        return (commit & 1) * pageSize;
    }

    /**
     * What to write at {@link #metaOffsetOf} the next commit, to clear the way for it or to undo it: the trees of the
     * latest commit, numbered and sealed as the one before that. LMDB then builds on the latest.
     */
    public byte[] metaBefore(long next) {
        byte[] page = file.copy(metaOffsetOf(next), Seal.OFFSET + Seal.BYTES);
        ByteBuffer.wrap(page)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(Page.HEADER, file.copy(metaOffsetOf(next - 1) + Page.HEADER, Meta.BYTES - Page.HEADER))
                .putLong(Meta.COMMIT, next - 2)
                .put(Seal.OFFSET, Seal.of(next - 2));
        return page;
    }

    /**
     * Reads from the latest commit, until that succeeds or fails undisturbed.
     *
     * @param latest gives the number of the latest commit that counts
     */
    public <T extends @Nullable Object> T read(LongSupplier latest, Function<Meta, T> reading) {
        long failedAt = -1;
        while (true) {
            long commit = latest.getAsLong();
            try {
                Meta meta = meta(commit);
                if (latest.getAsLong() != commit) {
                    // The commit after next may have been overwriting the meta page.
                    continue;
                }
                if (meta.commit() != commit) {
                    throw new BadPageException(commit & 1, "has the number of a wrong commit");
                }
                T result = reading.apply(meta);
                if (lastWritten() - commit <= 1) {
                    return result;
                }
            } catch (RuntimeException failure) {
                // Twice, since a meta page may have been read while it was being written.
                if (latest.getAsLong() == commit && failedAt == commit) {
                    throw failure;
                }
                failedAt = commit;
            }
        }
    }

    /** The meta page that the commit of this number writes, whatever it holds now. */
    public Meta meta(long commit) {
        return Meta.of(bytes(metaOffsetOf(commit), Meta.BYTES), (int) (commit & 1), pageSize);
    }

    /** Where a key's value lies; null if it has none. */
    public @Nullable Place find(Meta meta, byte[] key) {
        long number = meta.values().root();
        if (number == -1) {
            return null;
        }
        for (int depth = Math.min(meta.values().depth(), MAX_DEPTH); depth > 1; depth--) {
            Page branch = page(meta, number, false);
            number = branch.child(branch.floor(key, 1));
        }
        Page leaf = page(meta, number, true);
        int index = leaf.floor(key, 0);
        Place place = index >= 0 && Arrays.equals(leaf.key(index), key) ? leaf.value(index) : null;
        if (place instanceof Place.OwnPages large) {
            requireWithin(meta, large.firstPage(), pagesFor(large));
            file.requireLength(offsetOf(large) + large.length());
        }
        return place;
    }

    public byte[] copy(Place place) {
        return switch (place) {
            case Place.InLeaf small -> small.bytes();
            case Place.OwnPages large -> file.copy(offsetOf(large), large.length());
        };
    }

    /** A large value, in place: 16 bytes into a page. */
    public MemorySegment view(Place.OwnPages large) {
        return file.view(offsetOf(large), large.length());
    }

    /** Whether the file has every page that has been given out. A sound one may lack some that are free. */
    public boolean hasAllPages(Meta meta) {
        return file.length() >= (meta.lastPage() + 1) * pageSize;
    }

    @Override
    public void close() {
        file.close();
    }

    int pageSize() {
        return pageSize;
    }

    long length() {
        return file.length();
    }

    long pagesFor(Place.OwnPages large) {
        return Math.ceilDiv((long) Page.HEADER + large.length(), pageSize);
    }

    Page page(Meta meta, long number, boolean leaf) {
        requireWithin(meta, number, 1);
        return new Page(number, file.copy(number * pageSize, pageSize), leaf);
    }

    ByteBuffer bytes(long offset, int length) {
        return ByteBuffer.wrap(file.copy(offset, length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    static void requireWithin(Meta meta, long first, long count) {
        if (first < 2 || first > meta.lastPage() + 1 - count) {
            throw new BadPageException(first, "is referred to, but lies outside the file's pages");
        }
    }

    private long offsetOf(Place.OwnPages large) {
        return large.firstPage() * pageSize + Page.HEADER;
    }
}
