package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.memory.MemoryIndex;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Writes, compactions, reopenings, backups and queries in random order, against a plain table. */
class ModelTest {
    private static final long SEED = Long.getLong("bitgrove.seed", 1);

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({
        "true, 0, 1048576, auto, auto, 100",
        "true, 3000, 700, ewah32, range, 70",
        "true, 9000, 5000, grove, equality:bins=4, 70",
        "true, 140000, 100000, auto, auto, 12",
        "false, 6000, 2500, teb, interval:base=3, 70"
    })
    void anIndexAgreesWithAPlainTable(
            boolean stored, int rows, int segmentRows, String codec, String kind, int rounds) {
        Random random = new Random(SEED * 1_000_003 + rows);
        IndexOptions options = IndexOptions.defaults()
                .withKey("k")
                .withSegmentRows(segmentRows)
                .withCodec(codec)
                .withIndex("amount", IndexKind.parse(kind));
        Path folder = temp.resolve("index");
        PlainTable plain = new PlainTable();
        Index index = fill(
                stored
                        ? IndexStore.create(folder, ModelRow.SCHEMA, options)
                        : MemoryIndex.create(ModelRow.SCHEMA, options),
                plain,
                rows,
                random);
        // A second opening learns of commits only by reading them.
        try (Index follower = stored ? IndexStore.open(folder) : index) {
            IndexReader snapshot = follower.snapshot();
            PlainTable snapshotted = plain;
            for (int round = 0; round < rounds; round++) {
                plain = transact(random.nextInt(5) == 0 ? follower : index, plain, random);
                plain.assertAgrees(random.nextBoolean() ? follower : index, random);
                switch (random.nextInt(30)) {
                    case 0 -> {
                        index.compact();
                        assertThat(follower.info().pendingChanges()).isZero();
                    }
                    case 1, 2 -> index = stored ? reopen(index, folder) : index;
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
            if (stored) {
                assertSoundAndRestorable(folder, plain, random);
            }
        } finally {
            index.close();
        }
    }

    private static Index fill(IndexWriter writer, PlainTable plain, int rows, Random random) {
        try (writer) {
            for (long key = 0; key < rows; key++) {
                ModelRow row = ModelRow.random(random, key);
                plain.insert(row);
                writer.add(row.values());
            }
            return writer.commitAndOpen();
        }
    }

    private static PlainTable transact(Index index, PlainTable before, Random random) {
        PlainTable after = before.copy();
        try (Transaction transaction = index.begin()) {
            do {
                new RandomWrites(random, transaction, after).some();
                if (random.nextInt(8) == 0) {
                    after.assertAgrees(transaction, random);
                    before.assertAgrees(index, random);
                }
            } while (random.nextInt(4) == 0);
            if (random.nextInt(10) == 0) {
                return before;
            }
            transaction.commit();
        }
        return after;
    }

    private static Index reopen(Index index, Path folder) {
        index.close();
        return IndexStore.open(folder);
    }

    private void assertSoundAndRestorable(Path folder, PlainTable plain, Random random) {
        assertThat(IndexStore.verify(folder)).isEmpty();
        IndexStore.backup(folder, temp.resolve("backup"));
        IndexStore.restore(temp.resolve("backup"), temp.resolve("restored"), false);
        try (Index restored = IndexStore.open(temp.resolve("restored"))) {
            plain.assertInfoAgrees(restored.info());
            transact(restored, plain, random).assertAgrees(restored, random);
        }
    }
}
