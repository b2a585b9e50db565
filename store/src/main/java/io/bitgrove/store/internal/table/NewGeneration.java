package io.bitgrove.store.internal.table;

import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.segment.EncodedSegment;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.DataFileWriter;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.data.SegmentIds;
import io.bitgrove.store.internal.folder.DamageException;
import io.bitgrove.store.internal.folder.Disk;
import io.bitgrove.store.internal.folder.Faults;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.folder.Staging;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A data file that is being written in a staging folder. Closing it discards it, unless it has been published. */
public final class NewGeneration implements AutoCloseable {
    private static final long BYTES_AT_ONCE = 16 << 20;

    private final IndexFolder target;
    private final Staging staging;
    private final DataFileWriter file;
    private final Map<Key, byte[]> unwritten = new TreeMap<>();
    private final List<Key> written = new ArrayList<>();
    private long unwrittenBytes;

    public NewGeneration(IndexFolder target) {
        this.target = target;
        try {
            staging = new Staging(target);
        } catch (IOException failure) {
            throw failed(failure);
        }
        try {
            file = DataFileWriter.ofNew(target.path(), staging.dataFile());
        } catch (RuntimeException failure) {
            staging.close();
            throw failure;
        }
    }

    public SegmentIds add(long id, EncodedSegment segment, ColumnIds columns) {
        SegmentIds ids = SegmentIds.assign(id, segment, columns, unwritten);
        flush();
        return ids;
    }

    /** Adds a value that has its envelope. */
    public void add(Key key, byte[] value) {
        unwritten.put(key, value);
        unwrittenBytes += value.length;
        if (unwrittenBytes > BYTES_AT_ONCE) {
            flush();
        }
    }

    /** Completes the file, puts it on disk, and checks that it can be read. */
    public void finish(Head head) {
        written.addAll(unwritten.keySet());
        Head last = file.writeLast(unwritten, head);
        run(file::finish);
        readBack(last);
    }

    /** Opens the finished file. */
    public DataFile read(Path name) {
        try {
            return new DataFile(name, staging.dataFile());
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    public void publish(boolean replace) {
        run(() -> staging.publish(replace));
    }

    void publishAsWriter(LockFile lock) {
        run(() -> staging.publishAsWriter(lock));
    }

    @Override
    public void close() {
        try (staging) {
            file.close();
        }
    }

    private void flush() {
        file.write(unwritten);
        written.addAll(unwritten.keySet());
        unwritten.clear();
        unwrittenBytes = 0;
    }

    /** Publishing deletes the old generation, so first our own reader must find all that LMDB was given. */
    private void readBack(Head head) {
        try (DataFile copy = read(target.path())) {
            if (!copy.head().equals(head)) {
                throw unreadable("its head is not the one that was written", null);
            }
            copy.checkPages(Integer.MAX_VALUE);
            written.forEach(key -> copy.requireIntact(key, () -> "a value"));
        } catch (DamageException damage) {
            throw unreadable(damage.detail(), damage);
        }
    }

    private StoreException unreadable(String detail, @Nullable Throwable cause) {
        return Faults.notCommitted(
                target.path(),
                "the file that LMDB has written cannot be read back (" + detail
                        + "), so the disk is failing, or this LMDB library has another format",
                cause);
    }

    private void run(Disk.Step step) {
        try {
            step.run();
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    private StoreException failed(IOException failure) {
        return Faults.notCommitted(target.path(), failure);
    }
}
