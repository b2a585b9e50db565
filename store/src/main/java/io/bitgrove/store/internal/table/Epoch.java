package io.bitgrove.store.internal.table;

import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.folder.Held;
import io.bitgrove.store.internal.folder.LockFile;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One manifest and its segments, pinned against deletion for as long as anyone holds a count of it. A result that is
 * dropped without being closed never gives its count back, so the pin also ends when this is unreachable.
 */
public final class Epoch {
    private final Generation generation;
    private final long id;
    private final Held hold;
    private final AtomicInteger users = new AtomicInteger(1);

    /** The latest commit that is known to have left the manifest alone. */
    private volatile long intactAt = -1;

    /** Pins a manifest. */
    Epoch(Generation generation, long id, Holds holds) {
        this.generation = generation.retain();
        this.id = id;
        Held pin = generation.lock().pin(generation.number(), id);
        hold = holds.add(this, () -> {
            pin.close();
            generation.release();
        });
    }

    public Generation generation() {
        return generation;
    }

    public long id() {
        return id;
    }

    /** Takes one more count; false if the last has been given back. */
    boolean tryRetain() {
        for (int count = users.get(); count > 0; count = users.get()) {
            if (users.compareAndSet(count, count + 1)) {
                return true;
            }
        }
        return false;
    }

    public void release() {
        if (users.decrementAndGet() == 0) {
            hold.close();
        }
    }

    /** Pages are reused only after the manifest has been deleted, so what was read before this passes is sound. */
    void requireIntact() {
        DataFile file = generation.file();
        long commit = file.latestCommit();
        if (commit != intactAt) {
            if (!file.has(Key.ofManifest(id))) {
                throw new StoreException(
                        file.folder(),
                        "a writer has freed what this query was reading, since it had no lock on " + LockFile.NAME
                                + "; run it again, and let no program delete that file");
            }
            intactAt = commit;
        }
    }
}
