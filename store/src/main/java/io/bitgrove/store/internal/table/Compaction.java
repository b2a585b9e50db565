package io.bitgrove.store.internal.table;

import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.segment.EncodedSegment;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.update.Changes;
import io.bitgrove.index.internal.update.Version;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.data.StoredParts;
import io.bitgrove.store.internal.folder.Held;
import java.util.Map;
import java.util.TreeMap;

/** Writes a version into a new generation: rebuilt segments as they come, and the values that are kept by copying. */
final class Compaction extends StoredWrite {
    private final NewGeneration next;
    private long nextId;

    Compaction(StoredTable table, Snapshot base, Held writerLock) {
        super(table, base, writerLock);
        next = new NewGeneration(table.folder());
        nextId = base.head().nextId();
    }

    @Override
    public Segment store(EncodedSegment segment) {
        Schema schema = base.version().table().schema();
        return new Segment(schema, segment.header(), new StoredParts(base.file(), schema, next.add(nextId++, segment)));
    }

    @Override
    public void keepOnly(Version version) {}

    @Override
    public boolean isLogFull() {
        return true;
    }

    @Override
    public void commit(Changes changes, Version result) {
        commitRebuilt(result);
    }

    @Override
    public void commitRebuilt(Version result) {
        for (Segment segment : result.table().segments()) {
            StoredParts.valuesOf(segment).forEach((key, name) -> {
                if (key.id() < base.head().nextId()) {
                    next.add(key, base.file().sealed(key, () -> name));
                }
            });
        }
        Map<Key, byte[]> last = new TreeMap<>();
        Head.Log log = LiveWrite.addManifest(nextId, result, last);
        last.forEach(next::add);
        next.finish(Head.first(nextId, log));
        generation.replaceWith(next, base.head());
        // Lets go of the old file, and so of its space.
        table.latest().close();
    }

    @Override
    public void close() {
        try (next) {
            super.close();
        }
    }
}
