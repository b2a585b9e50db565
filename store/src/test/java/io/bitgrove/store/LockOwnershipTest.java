package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Transaction;
import io.bitgrove.store.internal.folder.LockFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Locks last when other code in the same process opens and closes the files that they are on. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LockOwnershipTest {
    private static final String KEPT_OUT = "another writer is still at work";

    @TempDir
    Path folder;

    @TempDir
    Path scratch;

    private Ledger ledger = new Ledger();

    public static final class OpenAndClose implements Consumer<Path> {
        @Override
        public void accept(Path folder) {
            try (Index index = IndexStore.open(folder)) {
                index.rowCount();
            }
        }
    }

    /** A build first looks for the staging folders of killed builds, by trying their locks. */
    public static final class StartABuild implements Consumer<Path> {
        @Override
        public void accept(Path folder) {
            IndexStore.replace(folder, Ledger.SCHEMA, Ledger.OPTIONS).close();
        }

        public static void main(String[] arguments) {
            new StartABuild().accept(Path.of(arguments[0]));
        }
    }

    /** Merges three times, which deletes and overwrites the first segments unless they are pinned. */
    static final class Merges {
        public static void main(String[] arguments) {
            Path folder = Path.of(arguments[0]);
            try (Index index = IndexStore.open(folder)) {
                for (int step = 1; step <= 3; step++) {
                    Work.MERGE.run(index, folder, step);
                }
            }
        }
    }

    @BeforeEach
    void build() {
        ledger = Work.build(folder, 0);
    }

    @Test
    void theWritersLockOutlastsAnotherClassLoadersIndex() throws Exception {
        try (Index index = IndexStore.open(folder);
                Transaction transaction = index.begin();
                OtherLoader other = new OtherLoader();
                Child rival = new Child(scratch, WriterTest.Rival.class, folder)) {
            Work.MULTI_ROW.write(transaction, 1);
            other.run(OpenAndClose.class, folder);
            assertThat(rival.ask("try")).contains(KEPT_OUT);
            transaction.commit();
        }
        Work.MULTI_ROW.after(ledger, 1).assertIsSoundIn(folder);
    }

    @Test
    void theWritersLockOutlastsACopyOfTheLockFile() throws IOException {
        try (Index index = IndexStore.open(folder);
                Transaction _ = index.begin();
                Child rival = new Child(scratch, WriterTest.Rival.class, folder)) {
            Files.copy(folder.resolve(LockFile.NAME), scratch.resolve("copy"));
            assertThat(rival.ask("try")).contains(KEPT_OUT);
        }
    }

    @Test
    void aSnapshotsPinOutlastsAnotherClassLoadersIndex() throws Exception {
        try (Index index = IndexStore.open(folder);
                IndexReader snapshot = index.snapshot();
                OtherLoader other = new OtherLoader()) {
            other.run(OpenAndClose.class, folder);
            try (Child writer = new Child(scratch, Merges.class, folder)) {
                writer.assertEndsWith(0);
            }
            assertThat(ledger.isIn(snapshot)).isTrue();
        }
    }

    @Test
    void aBuildsStagingFolderOutlastsAnotherClassLoadersBuild() throws Exception {
        try (IndexWriter writer = IndexStore.replace(folder, Ledger.SCHEMA, Ledger.OPTIONS);
                OtherLoader other = new OtherLoader()) {
            other.run(StartABuild.class, folder);
            try (Child rival = new Child(scratch, StartABuild.class, folder)) {
                rival.assertEndsWith(0);
            }
            Work.built(1).amounts().forEach((key, amount) -> writer.add(Ledger.row(key, amount)));
            writer.commit();
        }
        Work.built(1).assertIsSoundIn(folder);
    }
}
