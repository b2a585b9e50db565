package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.Index;
import io.bitgrove.index.StoreException;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.internal.update.Storage;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.table.StoredTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A writer whose lock has failed to keep another out does not undo that one's commit. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class StaleBaseTest {
    private static final String REFUSED = "another writer has ignored the lock";

    @TempDir
    Path folder;

    @TempDir
    Path scratch;

    @Test
    void aCompactionIsNotPublishedOverALaterCommit() throws IOException {
        Ledger ledger = Work.build(folder, 0);
        try (StoredTable table = new StoredTable(new IndexFolder(folder));
                Storage.Write compaction = table.write(Duration.ZERO, true)) {
            commitBehindTheLock(1);
            assertThatThrownBy(() -> compaction.commitRebuilt(compaction.base().version()))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining(REFUSED);
        }
        Work.MULTI_ROW.after(ledger, 1).assertIsSoundIn(folder);
    }

    @Test
    void aTransactionIsNotCommittedOverALaterCommit() throws IOException {
        Ledger ledger = Work.build(folder, 0);
        try (Index index = IndexStore.open(folder);
                Transaction transaction = index.begin()) {
            Work.MULTI_ROW.write(transaction, 2);
            commitBehindTheLock(1);
            assertThatThrownBy(transaction::commit).hasMessageContaining(REFUSED);
        }
        Work.MULTI_ROW.after(ledger, 1).assertIsSoundIn(folder);
    }

    /** Commits through a lock file of its own, and then puts the real one back. */
    private void commitBehindTheLock(long step) throws IOException {
        Path lockFile = folder.resolve(LockFile.NAME);
        Path hidden = Files.move(lockFile, scratch.resolve(LockFile.NAME));
        try (Index rival = IndexStore.open(folder)) {
            Work.MULTI_ROW.run(rival, folder, step);
        }
        Files.move(hidden, lockFile, StandardCopyOption.REPLACE_EXISTING);
    }
}
