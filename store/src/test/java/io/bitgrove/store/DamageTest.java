package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.Index;
import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.DataFileWriter;
import io.bitgrove.store.internal.data.Envelope;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    private static final int ROWS = 20_000;

    @TempDir
    Path temp;

    @ParameterizedTest
    @EnumSource(ColumnLayout.class)
    void aFlippedBitInAnyValueIsReportedByName(ColumnLayout layout) throws IOException {
        Path file = Stores.dataFile(Stores.build(temp, ROWS, layout));
        byte[] intact = Files.readAllBytes(file);
        Map<Key, String> names = Map.of(
                Key.HEAD,
                "the head",
                Key.ofManifest(2),
                "the manifest",
                Key.ofHeader(1),
                "the header of segment 1",
                Key.ofPart(1, 0, Part.CODES),
                "the codes of column \"n\" in segment 1",
                Key.ofPart(1, 2, Part.DICTIONARY),
                "the dictionary of column \"kind\" in segment 1",
                Key.ofPart(1, 2, Part.NULLS),
                "the nulls of column \"kind\" in segment 1",
                Key.ofPart(1, 2, Part.INDEX),
                "the index of column \"kind\" in segment 1");
        for (Map.Entry<Key, String> value : names.entrySet()) {
            Files.write(file, intact);
            String content;
            try (DataFile values = new DataFile(temp, file)) {
                content = new String(values.sealed(value.getKey(), value::getValue), StandardCharsets.ISO_8859_1);
            }
            // Free pages may hold stale copies of a small value, so every copy is damaged.
            String flipped =
                    content.substring(0, content.length() - 1) + (char) (content.charAt(content.length() - 1) ^ 1);
            Files.writeString(
                    file,
                    new String(intact, StandardCharsets.ISO_8859_1).replace(content, flipped),
                    StandardCharsets.ISO_8859_1);
            assertThatThrownBy(this::readAll)
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("the checksum of " + value.getValue() + " does not match");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.5, 0.95})
    void aTruncatedFileIsReported(double share) throws IOException {
        Path file = Stores.dataFile(Stores.build(temp, ROWS));
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate((long) (channel.size() * share));
        }
        assertThatThrownBy(this::readAll)
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("data-1.mdb is cut short");
    }

    @Test
    void aFileThatIsNotLmdbIsReported() throws IOException {
        Files.writeString(temp.resolve("data-1.mdb"), "text ".repeat(10_000));
        assertThatThrownBy(this::readAll)
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("is not an LMDB file");
    }

    @Test
    void aNewerFormatIsRefusedByNumber() throws IOException {
        ByteWriter head = new ByteWriter();
        head.writeString("bitgrove");
        head.writeVarLong(Head.FORMAT_VERSION + 1);
        try (DataFileWriter file = DataFileWriter.ofNew(temp, temp.resolve("data-1.mdb"))) {
            file.write(Map.of(Key.HEAD, Envelope.raw(Key.HEAD, head.toArray())));
            file.finish();
        }
        assertThatThrownBy(this::readAll)
                .hasMessage(temp + ": the index has format 3, and this release reads formats 1 to 2; upgrade Bitgrove");
    }

    private void readAll() {
        try (Index index = IndexStore.open(temp)) {
            Stores.assertHolds(index, ROWS);
        }
    }
}
