package io.bitgrove.store.internal.data;

import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.update.Version;
import io.bitgrove.store.internal.format1.Format1Columns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A table's settings and segments. Numbers are varints.
 *
 * <pre>
 * the {@link StoredSettings}
 * the id of the next row, unless the log has a higher one
 * segment count; for each, in row order, its {@link SegmentIds}
 * </pre>
 */
public record Manifest(TableSettings settings, long nextRow, List<SegmentIds> segments) {
    /** The manifest of a version whose segments are stored. */
    public static Manifest of(Version version) {
        return new Manifest(
                version.settings(),
                version.nextRow(),
                version.table().segments().stream()
                        .map(segment -> StoredParts.of(segment).ids())
                        .toList());
    }

    /** Adds the {@link Key#leader}s of its segments' values. Those of a column that it does not list are left out. */
    public void addLeadersTo(Set<Key> leaders) {
        segments.forEach(segment -> segment.addLeadersTo(leaders, settings.ids()));
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter();
        StoredSettings.write(settings, out);
        out.writeVarLong(nextRow);
        out.writeVarLong(segments.size());
        segments.forEach(segment -> segment.writeTo(out, settings.ids()));
        return out.toArray();
    }

    /** Reads either format. {@code folder} is what messages call the index. */
    public static Manifest decode(Path folder, byte[] bytes) {
        ByteReader in = new ByteReader(bytes, 0);
        TableSettings settings =
                Format1Columns.wrote(bytes) ? Format1Columns.readSettings(in) : StoredSettings.read(folder, in);
        long nextRow = in.readVarLong();
        if (settings.segmentRows() < 1
                || settings.segmentRows() > Segment.MAX_ROWS
                || settings.key() < TableSettings.NO_KEY
                || settings.key() >= settings.columnCount()
                || nextRow < 0) {
            throw new IllegalArgumentException("a setting is out of range");
        }
        List<SegmentIds> segments = new ArrayList<>();
        for (int remaining = in.readVarInt(); remaining > 0; remaining--) {
            segments.add(SegmentIds.readFrom(in, settings.ids()));
        }
        if (in.remaining() > 0) {
            throw new IllegalArgumentException("bytes follow its last segment");
        }
        return new Manifest(settings, nextRow, segments);
    }
}
