package io.bitgrove.fuzz;

import static io.bitgrove.fuzz.Target.require;

import io.bitgrove.index.Index;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.engine.TableIndex;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.update.Changes;
import io.bitgrove.index.internal.update.Version;
import io.bitgrove.index.internal.verify.ColumnCheck;
import io.bitgrove.store.IndexStore;
import io.bitgrove.store.internal.data.LogRecord;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.table.Snapshot;
import io.bitgrove.store.internal.table.StoredTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A log record, below its checksum, is refused or survives being written and read again. Applied to a table, it is
 * refused or leaves a sound one that agrees with itself. This is in the store's package to reach its parser.
 */
public final class LogTarget implements Target {
    private static final int ROWS = 20;

    /** Never closed, and held here because the collector would otherwise close its file. */
    private final StoredTable stored;

    private final Snapshot base;

    public LogTarget() {
        try {
            Path folder = new ScratchFolder().resolve("index");
            create(folder).close();
            stored = new StoredTable(new IndexFolder(folder));
            base = stored.latest();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        try (ScratchFolder scratch = new ScratchFolder();
                Index index = create(scratch.resolve("index"));
                StoredTable table = new StoredTable(new IndexFolder(scratch.resolve("index")))) {
            for (String write : SampleTable.WRITES) {
                try (Transaction transaction = index.begin()) {
                    transaction.execute(write);
                    transaction.commit();
                }
                try (Snapshot snapshot = table.latest()) {
                    seeds.add(LogRecord.encode(
                            snapshot.version().pending(),
                            snapshot.version().settings().ids()));
                }
            }
        }
        return seeds;
    }

    @Override
    public void check(byte[] input) {
        Changes changes = decode(input);
        if (changes == null) {
            return;
        }
        require(
                input.length > 0 && decode(Arrays.copyOf(input, input.length - 1)) == null,
                "a record that is cut short is refused");
        ColumnIds columns = base.version().settings().ids();
        byte[] written = LogRecord.encode(changes, columns);
        Changes again = LogRecord.decode(written, base.version().settings());
        require(Arrays.equals(again.ids(), changes.ids()), "it is read with the rows that were written");
        require(
                Arrays.equals(LogRecord.encode(again, columns), written),
                "it is read with the edits that were written");
        Version version;
        try {
            version = base.version().with(changes);
        } catch (IllegalArgumentException refused) {
            return;
        }
        require(version.table().overlays().stream().allMatch(LogTarget::isSound), "the changed rows pass verification");
        try (Index index = new TableIndex(new FixedStorage(version))) {
            TableOracle.check(index.withThreads(1));
        }
    }

    private @Nullable Changes decode(byte[] input) {
        try {
            return LogRecord.decode(input, base.version().settings());
        } catch (RuntimeException refused) {
            return null;
        }
    }

    private static Index create(Path folder) {
        return SampleTable.fill(
                IndexStore.create(folder, SampleTable.SCHEMA, SampleTable.OPTIONS.withSegmentRows(ROWS / 2)), ROWS);
    }

    private static boolean isSound(Segment overlay) {
        for (int column = 0; column < SampleTable.SCHEMA.columns().size(); column++) {
            if (!ColumnCheck.problems(overlay.column(column)).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
