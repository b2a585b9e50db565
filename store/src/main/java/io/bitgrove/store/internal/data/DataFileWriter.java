package io.bitgrove.store.internal.data;

import io.bitgrove.store.internal.folder.Disk;
import io.bitgrove.store.internal.folder.Faults;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import jnr.ffi.Pointer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.LmdbException;
import org.lmdbjava.Txn;

/**
 * Writes a data file through LMDB. The caller is its only writer, so LMDB takes no lock, and no
 * transaction is tied to a thread or outlasts a call.
 */
public final class DataFileWriter implements AutoCloseable {
    private static final long SMALLEST_MAP = 1 << 20;

    private final Path folder;
    private final Path file;
    private final Env<Pointer> environment;
    private final Dbi<Pointer> database;
    private final Pointer keyBuffer;

    private DataFileWriter(Path folder, Path file, EnvFlags syncing) {
        this.folder = folder;
        this.file = file;
        try {
            // On Windows LMDB cuts the file to the size of its map, which fails while a reader has the file mapped.
            environment =
                    Lmdb.open(folder, file, Math.max(SMALLEST_MAP, file.toFile().length()), syncing);
        } catch (LmdbException failure) {
            throw Lmdb.failed(folder, failure);
        }
        try {
            // The one, unnamed database holds everything.
            database = environment.openDbi((byte[]) null);
        } catch (LmdbException failure) {
            environment.close();
            throw Lmdb.failed(folder, failure);
        }
        keyBuffer = PointerProxy.allocateNative(Key.BYTES);
    }

    /** For a file that no one else can see yet, which is synced only by {@link #finish}. */
    public static DataFileWriter ofNew(Path folder, Path file) {
        return new DataFileWriter(folder, file, EnvFlags.MDB_NOSYNC);
    }

    /** For the file of an index. Each write syncs every page but the meta page. */
    static DataFileWriter ofLive(Path folder, Path file) {
        return new DataFileWriter(folder, file, EnvFlags.MDB_NOMETASYNC);
    }

    /** Writes values to a new file. */
    public void write(Map<Key, byte[]> values) {
        transact(values, _ -> true);
    }

    /** Writes the last values of a new file, and returns the head as it was written. */
    public Head writeLast(Map<Key, byte[]> values, Head head) {
        return transact(values, transaction -> putHead(transaction, head.at(transaction.getId(), false)));
    }

    /** The first step of {@link Committer#commit}, with the same parameters. */
    Head writeUnsealed(Map<Key, byte[]> values, Head head, @Nullable Set<Key> kept) {
        return transact(values, transaction -> {
            if (transaction.getId() != head.commit() + 1) {
                throw Faults.overtaken(folder);
            }
            if (kept != null) {
                deleteAllBut(transaction, kept);
            }
            return putHead(transaction, head.at(transaction.getId(), true));
        });
    }

    /** Closes a new file and puts it on disk, with all its pages. */
    public synchronized void finish() throws IOException {
        long length = (environment.info().lastPageNumber + 1) * environment.stat().pageSize;
        // First, since Windows cannot shorten a file that is mapped.
        environment.close();
        try (RandomAccessFile data = new RandomAccessFile(file.toFile(), "rw")) {
            data.setLength(length);
        }
        Disk.syncFile(file);
    }

    /** Waits for a write that is under way. */
    @Override
    public synchronized void close() {
        environment.close();
    }

    /** Grows the map until the values fit. */
    private synchronized <T> T transact(Map<Key, byte[]> values, Function<Txn<Pointer>, T> first) {
        if (environment.isClosed()) {
            throw new IllegalStateException("the index " + folder + " is closed");
        }
        try {
            while (true) {
                try (Txn<Pointer> transaction = environment.txnWrite()) {
                    T result = first.apply(transaction);
                    values.forEach((key, value) -> put(transaction, key, value));
                    transaction.commit();
                    return result;
                } catch (Env.MapFullException | Dbi.MapResizedException tooSmall) {
                    long needed = values.values().stream()
                            .mapToLong(value -> value.length)
                            .sum();
                    long present =
                            Math.max(environment.info().mapSize, file.toFile().length());
                    environment.setMapSize(2 * Long.highestOneBit(present + needed));
                }
            }
        } catch (LmdbException failure) {
            // After some failures LMDB refuses every later transaction.
            environment.close();
            throw Lmdb.failed(folder, failure);
        }
    }

    private Head putHead(Txn<Pointer> transaction, Head head) {
        put(transaction, Key.HEAD, Envelope.raw(Key.HEAD, head.encode()));
        return head;
    }

    private void put(Txn<Pointer> transaction, Key key, byte[] value) {
        database.reserve(transaction, inBuffer(key), value.length).put(0, value, 0, value.length);
    }

    private Pointer inBuffer(Key key) {
        keyBuffer.put(0, key.toArray(), 0, Key.BYTES);
        return keyBuffer.slice(0, Key.BYTES);
    }

    private void deleteAllBut(Txn<Pointer> transaction, Set<Key> kept) {
        List<Key> dead = new ArrayList<>();
        try (Cursor<Pointer> cursor = database.openCursor(transaction)) {
            for (boolean found = cursor.first(); found; found = cursor.next()) {
                Key key = Key.from(ByteBuffer.wrap(PointerProxy.bytesOf(cursor.key())));
                if (!key.equals(Key.HEAD) && !kept.contains(key.leader())) {
                    dead.add(key);
                }
            }
        }
        dead.forEach(key -> database.delete(transaction, inBuffer(key)));
    }
}
