package io.bitgrove.store.internal.table;

import io.bitgrove.index.internal.update.Lease;
import io.bitgrove.index.internal.update.Version;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.data.StoredParts;
import io.bitgrove.store.internal.data.VersionReader;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** The table as one commit left it. Each lease of it is this same object, and one count of its epoch. */
public record Snapshot(Epoch epoch, Head head, Version version) implements Lease {
    public Generation generation() {
        return epoch.generation();
    }

    public DataFile file() {
        return generation().file();
    }

    @Override
    public void check() {
        epoch.requireIntact();
    }

    @Override
    public Snapshot share() {
        if (!epoch.tryRetain()) {
            throw new IllegalStateException("this snapshot is closed");
        }
        return this;
    }

    @Override
    public void close() {
        epoch.release();
    }

    /** The key of each value but the head, with its name for messages. */
    public SequencedMap<Key, String> values() {
        SequencedMap<Key, String> names = new LinkedHashMap<>();
        version.table().segments().forEach(segment -> names.putAll(StoredParts.valuesOf(segment)));
        names.put(Key.ofManifest(head.manifest()), VersionReader.MANIFEST);
        for (int record = 0; record < head.log().records(); record++) {
            names.put(Key.ofLogRecord(head.manifest(), record), VersionReader.nameOfRecord(record));
        }
        return names;
    }
}
