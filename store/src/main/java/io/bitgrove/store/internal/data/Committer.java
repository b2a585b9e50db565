package io.bitgrove.store.internal.data;

import io.bitgrove.store.internal.folder.Disk;
import io.bitgrove.store.internal.page.PageFile;
import io.bitgrove.store.internal.page.Seal;
import io.bitgrove.store.internal.platform.OperatingSystem;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes durable commits to the file of an index, in two steps:
 *
 * <ol>
 *   <li>LMDB writes the pages, syncs them, and writes the meta page. Without a {@link Seal}, readers ignore all that.
 *   <li>The seal is written into the meta page, and that page is synced. This is the moment of the commit.
 * </ol>
 *
 * If LMDB made the last sync itself, we could not undo a failure of it, and on macOS the drive could store the meta
 * page before the others. For one thread at a time.
 */
public final class Committer implements AutoCloseable {
    private final DataFile reader;
    private final PageFile pages;
    private final DataFileWriter writer;

    /** Only on macOS, where LMDB's syncs and synchronous writes reach just the drive's cache. */
    private final @Nullable AsynchronousFileChannel fullSyncs;

    /** It syncs within the call that writes, so that a kill cannot leave a seal that is visible and not durable. */
    private final RandomAccessFile seals;

    /** For a file whose pages have been checked. */
    public Committer(DataFile reader, Path file) throws IOException {
        this.reader = reader;
        pages = reader.pages();
        fullSyncs = OperatingSystem.CURRENT == OperatingSystem.MAC ? Disk.openForSync(file) : null;
        RandomAccessFile opened = null;
        try {
            opened = new RandomAccessFile(file.toFile(), "rwd");
            writer = DataFileWriter.ofLive(reader.folder(), file);
        } catch (IOException | RuntimeException | Error failure) {
            try (fullSyncs;
                    RandomAccessFile _ = opened) {
                throw failure;
            }
        }
        seals = opened;
    }

    /**
     * Makes one commit. The caller is the writer, has locked the commit, and has checked that the head is the latest.
     * After any failure this must be closed.
     *
     * @param head the new head, with the number of the commit before
     * @param kept if not null, first every value is deleted whose {@link Key#leader} is not in it
     * @return the head as it was written
     * @throws IOException if nothing was committed
     */
    public Head commit(Map<Key, byte[]> values, Head head, @Nullable Set<Key> kept) throws IOException {
        long commit = head.commit() + 1;
        if (pages.lastWritten() != head.commit() || !pages.awaitsSeal(commit)) {
            // An earlier attempt was left unfinished, or this meta page has never had a seal.
            resetMetaPage(commit);
        }
        Head written = writer.writeUnsealed(values, head, kept);
        flushDriveCache();
        Disk.commitOrUndo(reader.folder(), () -> seal(commit), () -> resetMetaPage(commit));
        reader.commits().confirm(commit);
        return written;
    }

    @Override
    public void close() {
        try (fullSyncs;
                seals) {
            writer.close();
        } catch (IOException nothingToLose) {
            // Each commit has been synced.
        }
    }

    private void seal(long commit) throws IOException {
        writeDurably(pages.metaOffsetOf(commit) + Seal.OFFSET, Seal.of(commit));
    }

    private void resetMetaPage(long commit) throws IOException {
        // This page is what a power loss would fall back on if the latest commit was left in doubt.
        seal(commit - 1);
        writeDurably(pages.metaOffsetOf(commit), pages.metaBefore(commit));
    }

    private void writeDurably(long offset, byte[] bytes) throws IOException {
        seals.seek(offset);
        seals.write(bytes);
        flushDriveCache();
    }

    private void flushDriveCache() throws IOException {
        if (fullSyncs != null) {
            fullSyncs.force(false);
        }
    }
}
