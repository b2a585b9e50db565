package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.Transaction;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An index of {@link ModelRow#SCHEMA} and a plain table, which take the same changes and must agree after each. */
final class ModelRun implements AutoCloseable {
    private final @Nullable Path folder;
    private final Random random;

    /** A second opening, which learns of commits only by reading them. */
    private final Index follower;

    private Index index;
    private PlainTable plain;
    private IndexReader snapshot;
    private PlainTable snapshotted;

    /** Takes over an open index that has the rows of the plain table. The folder is null if it is in memory. */
    ModelRun(Index index, @Nullable Path folder, PlainTable plain, Random random) {
        this.index = index;
        this.folder = folder;
        this.plain = plain;
        this.random = random;
        // Its queries spill all that they can.
        follower = (folder == null ? index : IndexStore.open(folder)).withMemory(1);
        snapshot = follower.snapshot();
        snapshotted = plain;
    }

    /** Each round is a random transaction and queries, and sometimes a compaction, a reopening or a new snapshot. */
    void rounds(int count) {
        for (int round = 0; round < count; round++) {
            plain = transact(random.nextInt(5) == 0 ? follower : index);
            plain.assertAgrees(random.nextBoolean() ? follower : index, random);
            switch (random.nextInt(30)) {
                case 0 -> compact();
                case 1, 2 -> reopen();
                case 3 -> plain.assertInfoAgrees(index.info());
                case 4, 5 -> {
                    snapshotted.assertAgrees(snapshot, random);
                    snapshot.close();
                    snapshot = follower.snapshot();
                    snapshotted = plain;
                }
                default -> {}
            }
        }
        snapshotted.assertAgrees(snapshot, random);
    }

    /** Commits these writes as one transaction. */
    void commit(Consumer<RandomWrites> writes) {
        plain = plain.copy();
        try (Transaction transaction = index.begin()) {
            writes.accept(new RandomWrites(random, transaction, plain));
            transaction.commit();
        }
        assertAgrees();
    }

    void compact() {
        index.compact();
        assertThat(follower.info().pendingChanges()).isZero();
    }

    /** Queries both openings and the snapshot. */
    void assertAgrees() {
        plain.assertInfoAgrees(index.info());
        plain.assertAgrees(index, random);
        plain.assertAgrees(follower, random);
        snapshotted.assertAgrees(snapshot, random);
    }

    /** Verifies the index, and restores a backup of it into a new folder, where it must answer and take a write. */
    void assertSoundAndRestorable(Path restoredFolder) {
        Path archive = restoredFolder.resolveSibling("backup");
        assertThat(IndexStore.verify(folder)).isEmpty();
        IndexStore.backup(folder, archive);
        IndexStore.restore(archive, restoredFolder, false);
        assertThat(StoredFormat.of(restoredFolder)).isEqualTo(StoredFormat.of(folder));
        try (Index restored = IndexStore.open(restoredFolder)) {
            plain.assertInfoAgrees(restored.info());
            transact(restored).assertAgrees(restored, random);
        }
    }

    @Override
    public void close() {
        try (follower) {
            index.close();
        }
    }

    /** Returns the rows afterwards. One transaction in ten is not committed. */
    private PlainTable transact(Index target) {
        PlainTable after = plain.copy();
        try (Transaction transaction = target.begin()) {
            do {
                new RandomWrites(random, transaction, after).some();
                if (random.nextInt(8) == 0) {
                    after.assertAgrees(transaction, random);
                    plain.assertAgrees(target, random);
                }
            } while (random.nextInt(4) == 0);
            if (random.nextInt(10) == 0) {
                return plain;
            }
            transaction.commit();
        }
        return after;
    }

    private void reopen() {
        if (folder != null) {
            index.close();
            index = IndexStore.open(folder);
        }
    }
}
