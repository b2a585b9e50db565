package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.StoreException;
import io.bitgrove.index.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Another index takes the place of one that is open. */
@Timeout(value = 1, unit = TimeUnit.MINUTES)
class ReplacementTest {
    private static final String OWN_TRANSACTION = "cannot be replaced while this thread has a transaction on it";

    @TempDir
    Path temp;

    private Path folder;
    private Ledger first;

    @BeforeEach
    void build() {
        folder = temp.resolve("live");
        first = Work.build(folder, 0);
    }

    @Test
    void replacingOrRestoringInsideOnesOwnTransactionIsAnErrorAndLeavesItUsable() {
        Path backup = temp.resolve("backup");
        IndexStore.backup(folder, backup);
        try (Index index = IndexStore.open(folder);
                Transaction transaction = index.begin()) {
            Work.MULTI_ROW.write(transaction, 1);
            assertThatThrownBy(() -> Work.build(folder, 2))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining(OWN_TRANSACTION);
            assertThatThrownBy(() -> IndexStore.restore(backup, folder, true))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining(OWN_TRANSACTION);
            transaction.commit();
        }
        Work.MULTI_ROW.after(first, 1).assertIsSoundIn(folder);
    }

    @Test
    void aTransactionBelongsToTheThreadThatUsedItLast() {
        try (Index index = IndexStore.open(folder);
                Transaction transaction =
                        CompletableFuture.supplyAsync(index::begin).join()) {
            Work.SINGLE_ROW.write(transaction, 1);
            assertThatThrownBy(() -> Work.build(folder, 2)).hasMessageContaining(OWN_TRANSACTION);
        }
    }

    @Test
    void aReplacementMayStartInsideATransactionAndDiscardsWhatIsCommittedMeanwhile() {
        try (Index index = IndexStore.open(folder);
                Transaction transaction = index.begin();
                IndexWriter writer = IndexStore.replace(folder, Ledger.SCHEMA, Ledger.OPTIONS)) {
            Work.built(2).amounts().forEach((key, amount) -> writer.add(Ledger.row(key, amount)));
            Work.MULTI_ROW.write(transaction, 1);
            transaction.commit();
            writer.commit();
            assertThat(Work.built(2).isIn(index)).isTrue();
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a folder with open files cannot be renamed")
    void queriesAndWritesFollowAFolderThatIsSwappedByRenames() throws IOException {
        Ledger second = Work.build(temp.resolve("next"), 1);
        try (Index index = IndexStore.open(folder);
                IndexReader snapshot = index.snapshot();
                Transaction before = index.begin()) {
            Work.SINGLE_ROW.write(before, 2);
            Files.move(folder, temp.resolve("old"));
            assertThat(first.isIn(index)).as("between the renames").isTrue();
            Files.move(temp.resolve("next"), folder);

            assertThat(second.isIn(index)).isTrue();
            assertThat(first.isIn(snapshot)).isTrue();
            second = Work.MULTI_ROW.run(index, folder, 3, second);
            assertThatThrownBy(before::commit)
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("deleted or moved");
        }
        second.assertIsSoundIn(folder);
        first.assertIsSoundIn(temp.resolve("old"));
    }

    /** As {@code rsync --archive} does, to a folder that has long been unchanged. */
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "an open file cannot be replaced")
    void queriesFollowADataFileThatIsReplacedAloneWithTheFoldersTimeRestored() throws Exception {
        Ledger second = Work.build(temp.resolve("next"), 1);
        try (Index index = IndexStore.open(folder)) {
            Thread.sleep(2100);
            assertThat(first.isIn(index)).isTrue();
            FileTime modified = Files.getLastModifiedTime(folder);
            Files.move(Stores.dataFile(temp.resolve("next")), Stores.dataFile(folder), StandardCopyOption.ATOMIC_MOVE);
            Files.setLastModifiedTime(folder, modified);
            assertThat(second.isIn(index)).isTrue();
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "links need a privilege")
    void queriesFollowALinkThatIsPointedAtAnotherIndex() throws IOException {
        Ledger second = Work.build(temp.resolve("next"), 1);
        Path link = Files.createSymbolicLink(temp.resolve("current"), folder);
        try (Index index = IndexStore.open(link)) {
            assertThat(first.isIn(index)).isTrue();
            Path other = Files.createSymbolicLink(temp.resolve("other"), temp.resolve("next"));
            Files.move(other, link, StandardCopyOption.ATOMIC_MOVE);
            assertThat(second.isIn(index)).isTrue();
        }
    }
}
