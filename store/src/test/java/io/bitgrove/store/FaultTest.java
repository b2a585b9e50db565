package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.BitgroveException;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.internal.update.Storage;
import io.bitgrove.store.internal.data.Envelope;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.table.Snapshot;
import io.bitgrove.store.internal.table.StoredTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An open index loses its files, or needs what is not installed. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class FaultTest {
    private static final String DELETED = "the index's files have been deleted or moved; open it again";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {LockFile.NAME, "data-1.mdb"})
    void afterAFileIsDeletedQueriesGoOnButNoCommitIsAcknowledged(String name) throws IOException {
        Ledger ledger = Work.build(folder, 0);
        try (Index index = IndexStore.open(folder)) {
            ledger = Work.SINGLE_ROW.run(index, folder, 1, ledger);
            try (Transaction transaction = index.begin()) {
                Work.MULTI_ROW.write(transaction, 2);
                Files.delete(folder.resolve(name));
                assertThatThrownBy(transaction::commit).hasMessageContaining(DELETED);
            }
            assertThatThrownBy(index::begin).hasMessageContaining(DELETED);
            assertThatThrownBy(index::compact).hasMessageContaining(DELETED);
            assertThat(ledger.isIn(index)).isTrue();
        }
    }

    @Test
    void aCompactionThatHasLostItsLockDoesNotUndoAnothersCommit() throws IOException {
        Ledger ledger = Work.build(folder, 0);
        try (StoredTable table = new StoredTable(new IndexFolder(folder));
                Storage.Write compaction = table.write(Duration.ZERO, true)) {
            Files.delete(folder.resolve(LockFile.NAME));
            try (Index other = IndexStore.open(folder)) {
                ledger = Work.MULTI_ROW.run(other, folder, 1, ledger);
            }
            assertThatThrownBy(() -> compaction.commitRebuilt(compaction.base().version()))
                    .hasMessageContaining(DELETED);
        }
        ledger.assertIsSoundIn(folder);
    }

    @Test
    void anIndexWhoseLockFileWasDeletedStillFollowsAReplacement() throws IOException {
        Work.build(folder, 0);
        try (Index index = IndexStore.open(folder)) {
            Files.delete(folder.resolve(LockFile.NAME));
            assertThat(Work.build(folder, 2).isIn(index)).isTrue();
        }
    }

    @Test
    void anUnknownCodecIsNamed() throws IOException {
        try (IndexWriter writer =
                IndexStore.create(folder, Stores.SCHEMA, IndexOptions.defaults().withCodec("ewah32"))) {
            Stores.fill(writer, 5000);
            writer.commit();
        }
        renameCodec("ewah32", "absent");
        String message = "the index needs the codec 'absent', which is not installed";
        assertThatThrownBy(() -> {
                    try (Index index = IndexStore.open(folder)) {
                        Stores.assertHolds(index, 5000);
                    }
                })
                .isInstanceOf(BitgroveException.class)
                .hasMessageContaining(message);
        assertThatThrownBy(() -> IndexStore.verify(folder)).hasMessageContaining(message);
    }

    private void renameCodec(String from, String to) {
        Map<Key, byte[]> values = new HashMap<>();
        try (StoredTable table = new StoredTable(new IndexFolder(folder));
                Snapshot snapshot = table.latest()) {
            snapshot.values().forEach((key, name) -> {
                String content = snapshot.file()
                        .decode(key, () -> name, bytes -> new String(bytes, StandardCharsets.ISO_8859_1));
                values.put(key, Envelope.raw(key, content.replace(from, to).getBytes(StandardCharsets.ISO_8859_1)));
            });
            snapshot.generation().commit(values, snapshot.head(), null);
        }
    }
}
