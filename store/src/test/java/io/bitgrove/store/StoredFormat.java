package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.format1.Format1Columns;
import io.bitgrove.store.internal.table.Snapshot;
import io.bitgrove.store.internal.table.StoredTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How far an index has come from format 1 to format 2. */
enum StoredFormat {
    /** The first release could still read it. */
    FORMAT_1,
    /** Its head and manifest have format 2, and some columns still have format 1. */
    MIXED,
    FORMAT_2;

    /** Fails if the head states a format that is not that of what it leads to. */
    static StoredFormat of(Path folder) {
        try (StoredTable table = new StoredTable(new IndexFolder(folder));
                Snapshot snapshot = table.latest()) {
            List<ColumnHeader> columns = new ArrayList<>();
            for (Segment segment : snapshot.version().table().segments()) {
                for (int column = 0; column < segment.schema().columns().size(); column++) {
                    columns.add(segment.column(column).header());
                }
            }
            Key manifest = Key.ofManifest(snapshot.head().manifest());
            boolean isFormat1 = snapshot.file().decode(manifest, () -> "the manifest", Format1Columns::wrote);
            assertThat(snapshot.head().format()).as("the head's format").isEqualTo(isFormat1 ? 1 : 2);
            if (isFormat1) {
                assertThat(columns).allMatch(column -> column.isFormat1() || column.parts() == 0);
                return FORMAT_1;
            }
            return columns.stream().anyMatch(ColumnHeader::isFormat1) ? MIXED : FORMAT_2;
        }
    }
}
