package io.bitgrove.store;

import static io.bitgrove.index.ColumnLayout.AUTO;
import static io.bitgrove.index.ColumnLayout.PACKED;
import static io.bitgrove.index.ColumnLayout.SLICED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Schema;
import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.build.TableSettings.OfColumn;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.store.internal.data.Manifest;
import io.bitgrove.store.internal.data.SegmentIds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestTest {
    private static final Path INDEX = Path.of("shop");

    @TempDir
    Path temp;

    @Test
    void itHasTheBytesThatTheStorageFormatGives() {
        TableSettings settings = new TableSettings(
                Schema.builder().varchar("a").bigint("b").build(),
                1000,
                1,
                List.of(OfColumn.AUTO, new OfColumn("teb", IndexKind.RANGE, PACKED)),
                new ColumnIds(new int[] {7, 2}, 9));
        Manifest manifest = new Manifest(settings, 50, List.of(new SegmentIds(12, Map.of(-1, 4L, 2, 10L))));
        byte[] bytes = bytesOf(
                List.of(0, 1000, 3, 9, 2),
                List.of(7, "a", "varchar", 0),
                List.of(2, "b", "bigint", 3, "codec", "teb", "index", "range", "layout", "packed"),
                List.of(50, 1, 12, 8, 0, 2));
        assertThat(manifest.encode()).isEqualTo(bytes);
        assertThat(Manifest.decode(INDEX, bytes)).isEqualTo(manifest);
    }

    @Test
    void wrongIdsAreRefused() {
        assertRefused(twoColumns(0, 9, 7, 7), "the column id 7 is repeated or out of range");
        assertRefused(twoColumns(0, 9, 7, 9), "the column id 9 is repeated or out of range");
        assertRefused(twoColumns(4, 9, 7, 2), "no column has the key's id, 3");
        assertRefused(twoColumns(-1, 9, 7, 2), "no column has the key's id, -2");
    }

    @Test
    void anOptionOfALaterReleaseIsRefusedByName() {
        byte[] bytes = bytesOf(List.of(0, 1000, 0, 1, 1), List.of(0, "a", "bigint", 1, "colour", "red"), List.of(0, 0));
        assertThatThrownBy(() -> Manifest.decode(INDEX, bytes))
                .isInstanceOf(StoreException.class)
                .hasMessage(
                        "shop: column \"a\" has the option \"colour\", which this release does not know; upgrade Bitgrove");
    }

    @Test
    void layoutsSurviveReopeningAMergeACompactionAndARestore() {
        Path folder = temp.resolve("index");
        IndexOptions options =
                IndexOptions.defaults().withKey("k").withLayout("k", PACKED).withLayout("amount", SLICED);
        try (IndexWriter writer = IndexStore.create(folder, Ledger.SCHEMA, options)) {
            Work.built(0).amounts().forEach((key, amount) -> writer.add(Ledger.row(key, amount)));
            writer.commit();
        }
        assertThat(layoutsIn(folder)).containsExactly(PACKED, SLICED, AUTO);
        for (Work work : List.of(Work.MERGE, Work.COMPACTION)) {
            try (Index index = IndexStore.open(folder)) {
                work.run(index, folder, 1);
            }
            assertThat(layoutsIn(folder)).as("after %s", work).containsExactly(PACKED, SLICED, AUTO);
        }
        IndexStore.backup(folder, temp.resolve("backup"));
        IndexStore.restore(temp.resolve("backup"), temp.resolve("restored"), false);
        assertThat(layoutsIn(temp.resolve("restored"))).containsExactly(PACKED, SLICED, AUTO);
    }

    @Test
    void format1HasAutomaticLayoutsAndItsUpgradeKeepsEverySetting() throws IOException {
        FirstRelease.ledger(temp);
        TableSettings before = Stores.settingsOf(temp);
        assertThat(before.columns())
                .containsExactly(OfColumn.AUTO, OfColumn.AUTO, new OfColumn("auto", IndexKind.EQUALITY, AUTO));
        try (Index index = IndexStore.open(temp)) {
            index.compact();
        }
        assertThat(Stores.settingsOf(temp)).isEqualTo(before);
    }

    private static List<ColumnLayout> layoutsIn(Path folder) {
        return Stores.settingsOf(folder).columns().stream()
                .map(OfColumn::layout)
                .toList();
    }

    private static void assertRefused(byte[] bytes, String message) {
        assertThatThrownBy(() -> Manifest.decode(INDEX, bytes)).hasMessage(message);
    }

    private static byte[] twoColumns(int keyIdPlusOne, int nextId, int firstId, int secondId) {
        return bytesOf(
                List.of(0, 1000, keyIdPlusOne, nextId, 2),
                List.of(firstId, "a", "bigint", 0),
                List.of(secondId, "b", "bigint", 0),
                List.of(0, 0));
    }

    /** Writes each integer as a varint, and each string as a text. */
    private static byte[] bytesOf(List<?>... lines) {
        ByteWriter out = new ByteWriter();
        for (List<?> line : lines) {
            for (Object field : line) {
                if (field instanceof Integer number) {
                    out.writeVarLong(number);
                } else {
                    out.writeString((String) field);
                }
            }
        }
        return out.toArray();
    }
}
