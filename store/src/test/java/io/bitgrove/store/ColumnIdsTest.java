package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Term;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.update.Storage;
import io.bitgrove.index.internal.update.Version;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.table.StoredTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commits a manifest that drops, moves, renames and adds columns, over segments that stay as they were written. */
class ColumnIdsTest {
    private static final Schema BUILT = Schema.builder()
            .varchar("secret")
            .tags("tags")
            .varchar("town")
            .bigint("k")
            .bigint("other")
            .bigint("amount")
            .build();
    private static final int ROWS = 6000;
    private static final String SECRET = "not to be kept";

    /** The ids of the columns of {@link ModelRow#SCHEMA} in {@link #BUILT}, where the city is the town. */
    private static final ColumnIds MOVED = new ColumnIds(new int[] {3, 2, 5, 1}, 6);

    /** Likewise, but the amount has been dropped and added again. Its id takes two bytes. */
    private static final ColumnIds WITH_NEW_AMOUNT = new ColumnIds(new int[] {3, 2, 300, 1}, 400);

    private final Random random = new Random(Ledger.SEED);

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTableWhoseIdsAreNotItsPositionsAgreesWithAPlainTable(boolean newAmount) {
        Path folder = temp.resolve("index");
        ColumnIds ids = newAmount ? WITH_NEW_AMOUNT : MOVED;
        PlainTable plain = build(folder);
        if (newAmount) {
            plain.rows.replaceAll((_, row) -> row.with(Collections.singletonMap("amount", null)));
        }
        reshape(folder, ids);
        exercise(folder, plain, "city");
        assertThat(Stores.settingsOf(folder).ids()).isEqualTo(ids);
        assertThat(Stores.settingsOf(temp.resolve("restored")).ids()).isEqualTo(ids);
    }

    @Test
    void segmentsOfFormat1NameTheirColumnsByPosition() throws IOException {
        Path folder = temp.resolve("index");
        PlainTable plain = FirstRelease.model(folder);
        assertThat(Stores.settingsOf(folder).ids()).isEqualTo(new ColumnIds(new int[] {0, 1, 2, 3}, 4));
        // The city is dropped and added again. Only the pending changes give it values.
        plain.rows.replaceAll((id, row) ->
                (id >= 100 && id < 120) || id == 9000 ? row : row.with(Collections.singletonMap("city", null)));
        reshape(folder, new ColumnIds(new int[] {0, 4, 2, 3}, 5));
        assertThat(StoredFormat.of(folder)).isEqualTo(StoredFormat.MIXED);
        exercise(folder, plain, "amount");
    }

    @Test
    void anOpenIndexFollowsTheManifestAndASnapshotKeepsItsColumns() {
        Path folder = temp.resolve("index");
        PlainTable plain = build(folder);
        try (Index index = IndexStore.open(folder);
                IndexReader before = index.snapshot()) {
            // This loads every column, under its old position.
            index.info();
            reshape(folder, MOVED);
            assertThat(index.schema()).isEqualTo(ModelRow.SCHEMA);
            plain.assertInfoAgrees(index.info());
            plain.assertAgrees(index, random);
            updateOneRow(index);
            assertThat(before.schema()).isEqualTo(BUILT);
            assertThat(before.count(Term.column("other").lt(0))).isEqualTo(ROWS - 1);
            assertThatThrownBy(() -> index.count(Term.column("other").lt(0))).hasMessageContaining("unknown column");
        }
    }

    @Test
    void theNextCommitFreesThePartsOfADroppedColumn() throws IOException {
        Path folder = temp.resolve("index");
        build(folder);
        reshape(folder, MOVED);
        assertThat(hasCodes(folder, 4)).isTrue();
        try (Index index = IndexStore.open(folder)) {
            updateOneRow(index);
        }
        assertThat(hasCodes(folder, 4)).isFalse();
        assertThat(hasCodes(folder, 5)).isTrue();
    }

    @Test
    void aCompactionLeavesNothingOfADroppedColumn() throws IOException {
        Path folder = temp.resolve("index");
        build(folder);
        reshape(folder, MOVED);
        // A segment's header has the smallest and the largest text of each column.
        assertThat(holdsSecret(folder)).isTrue();
        try (Index index = IndexStore.open(folder)) {
            index.compact();
        }
        assertThat(holdsSecret(folder)).isFalse();
        assertThat(hasCodes(folder, 0)).isFalse();
        assertThat(hasCodes(folder, 5))
                .as("the segment was copied, not rebuilt")
                .isTrue();
    }

    /** Takes the index through a log, a merge that rebuilds just one column, random work and a compaction. */
    private void exercise(Path folder, PlainTable plain, String mergedColumn) {
        try (ModelRun run = new ModelRun(IndexStore.open(folder), folder, plain, random)) {
            run.assertAgrees();
            run.assertSoundAndRestorable(temp.resolve("untouched"));
            run.commit(writes -> writes.updateEveryRow(mergedColumn));
            run.commit(RandomWrites::few);
            run.assertSoundAndRestorable(temp.resolve("merged"));
            run.rounds(15);
            run.compact();
            run.assertAgrees();
            run.assertSoundAndRestorable(temp.resolve("restored"));
        }
    }

    private PlainTable build(Path folder) {
        PlainTable plain = new PlainTable();
        IndexOptions options = IndexOptions.defaults().withKey("k").withSegmentRows(ROWS / 3);
        try (IndexWriter writer = IndexStore.create(folder, BUILT, options)) {
            for (long key = 0; key < ROWS; key++) {
                ModelRow row = ModelRow.random(random, key);
                plain.insert(row);
                writer.add(SECRET + key, row.tags(), row.city(), key, -key, row.amount());
            }
            writer.commit();
        }
        return plain;
    }

    /** Commits a manifest of {@link ModelRow#SCHEMA} with these ids. Pending changes keep their columns' positions. */
    private static void reshape(Path folder, ColumnIds ids) {
        try (StoredTable table = new StoredTable(new IndexFolder(folder));
                Storage.Write write = table.write(Duration.ZERO, false)) {
            Version old = write.base().version();
            TableSettings settings = new TableSettings(
                    ModelRow.SCHEMA,
                    old.settings().segmentRows(),
                    0,
                    Collections.nCopies(ids.count(), TableSettings.OfColumn.AUTO),
                    ids);
            write.commitRebuilt(
                    Version.of(settings, old.table().segments(), old.nextRow()).with(old.pending()));
        }
    }

    private static void updateOneRow(Index index) {
        try (Transaction transaction = index.begin()) {
            transaction.update(Term.column("k").eq(7), Map.of("amount", 1));
            transaction.commit();
        }
    }

    /** Whether the data file has the codes of a column in the first segment that was built. */
    private static boolean hasCodes(Path folder, int columnId) throws IOException {
        try (DataFile file = new DataFile(folder, Stores.dataFile(folder))) {
            return file.has(Key.ofPart(1, columnId, Part.CODES));
        }
    }

    private static boolean holdsSecret(Path folder) throws IOException {
        return Files.readString(Stores.dataFile(folder), StandardCharsets.ISO_8859_1)
                .contains(SECRET);
    }
}
