package io.bitgrove.store.internal.table;

import io.bitgrove.store.internal.folder.Held;
import java.lang.ref.Cleaner;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The locks and open files of one opening of an index. Each is released once, by whichever comes first: it is closed,
 * the index is closed, or its owner has become unreachable because the application forgot to close it.
 */
final class Holds {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Set<Hold> open = ConcurrentHashMap.newKeySet();

    /** The resource must not refer to the owner. The result may be closed more than once. */
    Held add(Object owner, Held resource) {
        Hold hold = new Hold(resource);
        open.add(hold);
        Cleaner.Cleanable registration = CLEANER.register(owner, hold::release);
        return registration::clean;
    }

    void releaseAll() {
        open.forEach(Hold::release);
    }

    private final class Hold {
        private final Held resource;

        Hold(Held resource) {
            this.resource = resource;
        }

        void release() {
            if (open.remove(this)) {
                resource.close();
            }
        }
    }
}
