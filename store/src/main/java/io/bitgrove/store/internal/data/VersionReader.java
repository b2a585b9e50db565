package io.bitgrove.store.internal.data;

import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.update.Changes;
import io.bitgrove.index.internal.update.Version;
import io.bitgrove.store.internal.folder.Faults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the version that a head stands for: its manifest's segments, with its log folded in. */
public record VersionReader(DataFile file) {
    public static final String MANIFEST = "the manifest";

    public static String nameOfRecord(int number) {
        return "log record " + number;
    }

    public Manifest manifest(long id) {
        return file.decode(Key.ofManifest(id), () -> MANIFEST, Manifest::decode);
    }

    /** It takes over what has been loaded of these earlier segments of the same file. */
    public Version read(Head head, List<Segment> earlier) {
        Manifest manifest = manifest(head.manifest());
        Map<Long, Segment> byRowIds = new HashMap<>();
        earlier.forEach(segment -> byRowIds.put(StoredParts.of(segment).ids().sources()[0], segment));
        List<Segment> segments = new ArrayList<>();
        long end = 0;
        for (SegmentIds ids : manifest.segments()) {
            Segment segment = segment(manifest, ids, byRowIds.get(ids.sources()[0]));
            if (segment.span().firstRow() < end || segment.span().lastRow() >= manifest.nextRow()) {
                throw Faults.damaged(file.folder(), "the rows of segment " + ids.own() + " are out of order", null);
            }
            end = segment.span().lastRow() + 1;
            segments.add(segment);
        }
        return fold(Version.of(manifest.settings(), segments, manifest.nextRow()), Head.Log.EMPTY, head);
    }

    /** Applies the records of a head's log that follow those that a version has. */
    public Version fold(Version version, Head.Log folded, Head head) {
        List<Changes> commits = new ArrayList<>();
        Head.Log log = folded;
        while (log.records() < head.log().records()) {
            String name = nameOfRecord(log.records());
            byte[] value = file.sealed(Key.ofLogRecord(head.manifest(), log.records()), () -> name);
            commits.add(file.open(value, () -> name, bytes -> LogRecord.decode(bytes, version.settings())));
            log = log.plus(value);
        }
        if (!log.equals(head.log())) {
            throw Faults.damaged(file.folder(), "the checksum of the log does not match", null);
        }
        try {
            return version.with(Changes.inTurn(commits));
        } catch (IllegalArgumentException impossible) {
            throw Faults.damaged(file.folder(), "the log is wrong: " + impossible.getMessage(), impossible);
        }
    }

    private Segment segment(Manifest manifest, SegmentIds ids, @Nullable Segment relative) {
        SegmentIds known = relative == null ? null : StoredParts.of(relative).ids();
        if (relative != null && known != null && known.own() == ids.own()) {
            return relative;
        }
        Segment segment = new StoredParts(file, manifest.settings().schema(), ids).open();
        for (int i = 0; relative != null && known != null && i < ids.sources().length; i++) {
            if (known.sources()[i] == ids.sources()[i]) {
                segment.shareColumn(i - 1, relative);
            }
        }
        return segment;
    }
}
