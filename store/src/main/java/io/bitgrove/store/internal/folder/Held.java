package io.bitgrove.store.internal.folder;

/** A lock or another resource, until this is closed, which must happen once. */
public interface Held extends AutoCloseable {
    /** Stands for a lock that this user or this file system cannot take. */
    Held NOTHING = () -> {};

    @Override
    void close();
}
