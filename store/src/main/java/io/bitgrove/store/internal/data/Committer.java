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

    /** Null on Linux. On macOS and Windows a synchronous write may reach just the drive's cache. */
    private final @Nullable AsynchronousFileChannel fullSyncs;

    /** It syncs within the call that writes, so on Linux a kill cannot leave a seal that is visible and not durable. */
    private final RandomAccessFile seals;

    private final RandomAccessFile unsynced;
    private long lastCommit = -1;

    /** For a file whose pages have been checked. */
    public Committer(DataFile reader, Path file) throws IOException {
        this.reader = reader;
        pages = reader.pages();
        fullSyncs = OperatingSystem.CURRENT == OperatingSystem.LINUX ? null : Disk.openForSync(file);
        RandomAccessFile synchronous = null;
        RandomAccessFile plain = null;
        try {
            synchronous = new RandomAccessFile(file.toFile(), "rwd");
            plain = new RandomAccessFile(file.toFile(), "rw");
            writer = DataFileWriter.ofLive(reader.folder(), file);
        } catch (IOException | RuntimeException | Error failure) {
            try (fullSyncs;
                    RandomAccessFile _ = synchronous;
                    RandomAccessFile _ = plain) {
                throw failure;
            }
        }
        seals = synchronous;
        unsynced = plain;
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
        } else if (head.commit() != lastCommit) {
            // Another writer's commit may have been left in doubt. After a failed sync Linux takes a page for written,
            // so only writing to it again makes the next sync include it.
            unsynced.seek(pages.metaOffsetOf(head.commit()) + Seal.OFFSET);
            unsynced.write(Seal.of(head.commit()));
        }
        Head written = writer.writeUnsealed(values, head, kept);
        if (OperatingSystem.CURRENT == OperatingSystem.MAC) {
            // There LMDB's own sync is fsync, which also stops at the drive's cache.
            flushDriveCache();
        }
        Disk.commitOrUndo(reader.folder(), () -> seal(commit), () -> resetMetaPage(commit));
        reader.commits().confirm(commit);
        lastCommit = commit;
        return written;
    }

    @Override
    public void close() {
        try (fullSyncs;
                seals;
                unsynced) {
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
