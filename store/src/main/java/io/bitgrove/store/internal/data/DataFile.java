package io.bitgrove.store.internal.data;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.BitgroveException;
import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.store.internal.folder.DamageException;
import io.bitgrove.store.internal.folder.Faults;
import io.bitgrove.store.internal.folder.Held;
import io.bitgrove.store.internal.page.BadPageException;
import io.bitgrove.store.internal.page.Meta;
import io.bitgrove.store.internal.page.PageFile;
import io.bitgrove.store.internal.page.Place;
import io.bitgrove.store.internal.page.TreeCheck;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of one data file, each checked. A {@code name} describes a value if it is missing or damaged. Safe
 * to share between threads; the caller sees to it that what it reads is not deleted meanwhile.
 */
public final class DataFile implements AutoCloseable {
    private final Path folder;
    private final PageFile pages;
    private final Commits commits;

    /** For a file that no one is writing. {@code folder} is what messages call the index. */
    public DataFile(Path folder, Path file) throws IOException {
        this(folder, file, _ -> Held.NOTHING);
    }

    /** For the file of an index, which someone may be writing. */
    public DataFile(Path folder, Path file, Commits.Locks locks) throws IOException {
        this.folder = folder;
        try {
            pages = new PageFile(file);
        } catch (BadPageException damage) {
            throw Faults.damaged(folder, String.valueOf(damage.getMessage()), damage);
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        }
        commits = new Commits(pages, locks, this::readableHeadIn);
    }

    public Path folder() {
        return folder;
    }

    /** Changes with every commit, and costs next to nothing. */
    public long latestCommit() {
        return explained(commits::latest);
    }

    /** As {@link #latestCommit}, for a writer who has locked the commit that it means to make. */
    public long latestCommitForWriter() {
        return explained(commits::latestIgnoringLocks);
    }

    public boolean mayBeRetired() {
        return pages.mayBeRetired();
    }

    public Head head() {
        return read(meta -> {
            Head head = headIn(meta);
            if (head.commit() != meta.commit()) {
                throw wrongCommit();
            }
            return head;
        });
    }

    /** Throws if damage has hidden the latest commit. */
    public void requireNoLaterCommit() {
        if (explained(commits::isLatestHidden)) {
            throw wrongCommit();
        }
    }

    public boolean hasAllPages() {
        return read(pages::hasAllPages);
    }

    /** Checks LMDB's own pages; false if commits have come too fast for that to end. */
    public boolean checkPages(int attempts) {
        AtomicInteger left = new AtomicInteger(attempts);
        return read(meta -> {
            boolean tried = left.getAndDecrement() > 0;
            if (tried) {
                TreeCheck.run(pages, meta, Key.BYTES);
            }
            return tried;
        });
    }

    public boolean has(Key key) {
        return read(meta -> pages.find(meta, key.toArray()) != null);
    }

    public long sizeOf(Key key, Supplier<String> name) {
        return read(meta -> find(meta, key, name)).length();
    }

    /** A value with its envelope. */
    public byte[] sealed(Key key, Supplier<String> name) {
        Place place = read(meta -> find(meta, key, name));
        return intact(key, explained(() -> pages.copy(place)), name);
    }

    /** Checks a value's checksum, without bringing all of it onto the heap. */
    public void requireIntact(Key key, Supplier<String> name) {
        Place place = read(meta -> find(meta, key, name));
        if (place instanceof Place.OwnPages large) {
            intactView(key, large, name);
        } else {
            intact(key, pages.copy(place), name);
        }
    }

    /** What a decoder makes of a value's content. */
    public <T> T decode(Key key, Supplier<String> name, Function<byte[], T> decoder) {
        return open(sealed(key, name), name, decoder);
    }

    /** Likewise, of a value that {@link #sealed} has given. */
    public <T> T open(byte[] value, Supplier<String> name, Function<byte[], T> decoder) {
        try {
            return decoder.apply(Envelope.contentOf(value));
        } catch (BitgroveException known) {
            throw known;
        } catch (RuntimeException malformed) {
            throw Faults.damaged(folder, name.get() + " is malformed", malformed);
        }
    }

    /** The content of a value that is not compressed, in native memory: the file's own, unless it is small. */
    public MemorySegment inPlace(Key key, Supplier<String> name) {
        Place place = read(meta -> find(meta, key, name));
        if (!(place instanceof Place.OwnPages large)) {
            return open(intact(key, pages.copy(place), name), name, Part.CODES::readable);
        }
        return Envelope.payloadOf(intactView(key, large, name));
    }

    @Override
    public void close() {
        pages.close();
    }

    Commits commits() {
        return commits;
    }

    PageFile pages() {
        return pages;
    }

    private MemorySegment intactView(Key key, Place.OwnPages large, Supplier<String> name) {
        MemorySegment value = explained(() -> pages.view(large));
        if (!Envelope.isIntact(key, value)) {
            throw wrongChecksum(name);
        }
        return value;
    }

    private @Nullable Head readableHeadIn(long commit) {
        try {
            return headIn(pages.meta(commit));
        } catch (BadPageException | DamageException unreadable) {
            return null;
        }
    }

    private Head headIn(Meta meta) {
        Place place = pages.find(meta, Key.HEAD.toArray());
        if (place == null) {
            throw Faults.damaged(folder, "the head is missing, or another program wrote this LMDB file", null);
        }
        Supplier<String> name = () -> "the head";
        return open(intact(Key.HEAD, pages.copy(place), name), name, bytes -> Head.decode(folder, bytes));
    }

    private Place find(Meta meta, Key key, Supplier<String> name) {
        Place place = pages.find(meta, key.toArray());
        if (place == null) {
            throw Faults.damaged(folder, name.get() + " is missing", null);
        }
        return place;
    }

    private byte[] intact(Key key, byte[] value, Supplier<String> name) {
        if (!Envelope.isIntact(key, value)) {
            throw wrongChecksum(name);
        }
        return value;
    }

    private <T> T read(Function<Meta, T> reading) {
        return explained(() -> pages.read(commits::latest, reading));
    }

    private <T> T explained(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadPageException damage) {
            throw Faults.damaged(folder, String.valueOf(damage.getMessage()), damage);
        } catch (UncheckedIOException failure) {
            throw Faults.failed(folder, "read the index", requireNonNull(failure.getCause()));
        }
    }

    private StoreException wrongChecksum(Supplier<String> name) {
        return Faults.damaged(folder, "the checksum of " + name.get() + " does not match", null);
    }

    private StoreException wrongCommit() {
        return Faults.damaged(folder, "LMDB's meta pages do not lead to the latest commit", null);
    }
}
