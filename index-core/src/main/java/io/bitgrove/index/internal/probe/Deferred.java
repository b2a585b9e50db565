package io.bitgrove.index.internal.probe;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A structure that speeds up look-ups, and is built only when the time that it would have saved so far equals the time
 * to build it. So a query that tests few keys never builds it. Threads may share it: one builds, and the others go on
 * without the structure meanwhile.
 */
public final class Deferred<T> {
    private final AtomicLong unpaidNanos;
    private final Supplier<T> builder;
    private volatile @Nullable T built;

    public Deferred(double nanosToBuild, Supplier<T> builder) {
        unpaidNanos = new AtomicLong((long) nanosToBuild);
        this.builder = builder;
    }

    /** The structure, or null if the caller is to do without it, and so to spend {@code nanosSaved} more. */
    public @Nullable T get(double nanosSaved) {
        if (built == null) {
            long payment = (long) Math.ceil(nanosSaved);
            long unpaid = unpaidNanos.getAndAdd(-payment);
            if (unpaid >= 0 && unpaid < payment) {
                built = builder.get();
            }
        }
        return built;
    }
}
