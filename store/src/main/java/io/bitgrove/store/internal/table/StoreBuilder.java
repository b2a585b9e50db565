package io.bitgrove.store.internal.table;

import io.bitgrove.index.Index;
import io.bitgrove.index.internal.build.SegmentSink;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.engine.TableIndex;
import io.bitgrove.index.internal.segment.EncodedSegment;
import io.bitgrove.store.internal.data.Envelope;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.data.Manifest;
import io.bitgrove.store.internal.data.SegmentIds;
import io.bitgrove.store.internal.folder.IndexFolder;
import java.util.ArrayList;
import java.util.List;

/** Stores a writer's segments in a new generation, and publishes that when the writer commits. */
public final class StoreBuilder implements SegmentSink {
    private final IndexFolder target;
    private final boolean replace;
    private final TableSettings settings;
    private final NewGeneration generation;
    private final List<SegmentIds> segments = new ArrayList<>();
    private long rows;

    public StoreBuilder(IndexFolder target, boolean replace, TableSettings settings) {
        this.target = target;
        this.replace = replace;
        this.settings = settings;
        generation = new NewGeneration(target);
    }

    @Override
    public void add(EncodedSegment segment) {
        segments.add(generation.add(segments.size() + 1L, segment, settings.ids()));
        rows += segment.header().span().rowCount();
    }

    @Override
    public void commit() {
        target.requireNoTransactionOnThisThread();
        Key key = Key.ofManifest(segments.size() + 1L);
        generation.add(key, Envelope.raw(key, new Manifest(settings, rows, segments).encode()));
        generation.finish(Head.first(Head.FORMAT_VERSION, key.id(), Head.Log.EMPTY));
        generation.publish(replace);
    }

    @Override
    public Index open() {
        return new TableIndex(new StoredTable(target));
    }

    @Override
    public void close() {
        generation.close();
    }
}
