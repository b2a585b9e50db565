package io.bitgrove.store.internal.table;

import io.bitgrove.store.internal.data.Committer;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the committers of the few indexes that were written last. Each has 2 MB of LMDB's memory and four descriptors,
 * which is too much for every open index, but opening one for every commit would slow a steady writer.
 */
final class IdleCommitters {
    private static final int MOST = 8;

    /** The one that has been idle longest is first. */
    private static final SequencedMap<Generation, Committer> IDLE = new LinkedHashMap<>();

    private IdleCommitters() {}

    /** Hands over a generation's committer, if it has been kept. */
    static @Nullable Committer take(Generation generation) {
        synchronized (IDLE) {
            return IDLE.remove(generation);
        }
    }

    /** Takes over the committer of a generation that has none here. */
    static void keep(Generation generation, Committer committer) {
        Committer oldest;
        synchronized (IDLE) {
            IDLE.put(generation, committer);
            oldest = IDLE.size() > MOST ? IDLE.pollFirstEntry().getValue() : null;
        }
        if (oldest != null) {
            oldest.close();
        }
    }
}
