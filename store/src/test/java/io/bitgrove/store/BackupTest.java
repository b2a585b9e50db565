package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStream;
import io.bitgrove.index.Index;
import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.upkeep.Backup;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path temp;

    @Test
    void aBackupTakenWhileOthersWriteIsOneWholeCommit() throws Exception {
        Path folder = temp.resolve("index");
        AtomicLong committed = new AtomicLong();
        AtomicBoolean stopped = new AtomicBoolean();
        try (Index index = Bank.create(folder);
                ExecutorService pool = Executors.newSingleThreadExecutor()) {
            Future<?> writer = pool.submit(() -> {
                Random random = new Random(Ledger.SEED);
                while (!stopped.get()) {
                    committed.set(Bank.transfer(index, random.nextBoolean() ? 2 : 4500, random));
                    if (committed.get() % 7 == 0) {
                        index.compact();
                    }
                }
            });
            try {
                while (committed.get() < 20 && !writer.isDone()) {
                    long before = committed.get();
                    IndexStore.backup(folder, temp.resolve("backup"));
                    long after = committed.get();
                    IndexStore.restore(temp.resolve("backup"), temp.resolve("restored"), true);
                    try (Index restored = IndexStore.open(temp.resolve("restored"))) {
                        assertThat(Bank.audit(restored)).isBetween(before, after + 1);
                    }
                }
            } finally {
                stopped.set(true);
            }
            writer.get();
        }
    }

    @Test
    void aTruncatedOrFlippedArchiveRestoresNothing() throws IOException {
        byte[] sound = archive();
        byte[] content = decompress(sound);
        Random random = new Random(Ledger.SEED);
        assertRefused(Arrays.copyOf(sound, sound.length - 1), "damaged");
        assertRefused(Zstd.compress(Arrays.copyOf(content, content.length + 1)), "damaged");
        for (int round = 0; round < 15; round++) {
            assertRefused(Arrays.copyOf(sound, random.nextInt(sound.length)), "damaged");
            assertRefused(flipped(sound, random.nextInt(sound.length / 2, sound.length)), "damaged");
            // Behind Zstd's own checksum, past the magic and the format.
            assertRefused(Zstd.compress(flipped(content, random.nextInt(20, content.length))), "damaged");
            assertRefused(Zstd.compress(Arrays.copyOf(content, random.nextInt(20, content.length))), "damaged");
        }
    }

    @Test
    void aForeignOrNewerArchiveRestoresNothing() throws IOException {
        byte[] newer = decompress(archive());
        ByteBuffer.wrap(newer).putInt(Backup.MAGIC.length(), Head.FORMAT_VERSION + 1);
        assertRefused(Zstd.compress(newer), "the backup has format 3, and this release reads formats 1 to 2");
        byte[] text = "some other file".repeat(100).getBytes(StandardCharsets.UTF_8);
        assertRefused(text, "not a backup");
        assertRefused(Zstd.compress(text), "not a backup");
        assertRefused(new byte[0], "not a backup");
    }

    @Test
    void aBackupReplacesNoFileButABackup() throws IOException {
        Path folder = temp.resolve("index");
        Ledger ledger = Work.build(folder, 0);
        Path notes = Files.writeString(temp.resolve("notes"), "these are my own notes");
        Path link = Files.createSymbolicLink(temp.resolve("link"), notes);
        for (Path other : List.of(notes, link, folder, Stores.dataFile(folder))) {
            assertThatThrownBy(() -> IndexStore.backup(folder, other))
                    .hasMessage(other + ": this exists and is not a backup; choose another name");
        }
        assertThat(notes).hasContent("these are my own notes");
        assertThat(Stores.namesIn(temp)).containsExactly("index", "link", "notes");
        ledger.assertIsSoundIn(folder);
    }

    private byte[] archive() throws IOException {
        Path folder = temp.resolve("index");
        Work.build(folder, 0);
        try (Index index = IndexStore.open(folder)) {
            Work.MULTI_ROW.run(index, folder, 1);
        }
        IndexStore.backup(folder, temp.resolve("backup"));
        return Files.readAllBytes(temp.resolve("backup"));
    }

    /** Into a new folder, a new folder in a new folder, and over an index. */
    private void assertRefused(byte[] archive, String reason) throws IOException {
        Path file = Files.write(temp.resolve("backup"), archive);
        List<Path> before = tree();
        for (String target : List.of("new", "deep/new", "index")) {
            assertThatThrownBy(() -> IndexStore.restore(file, temp.resolve(target), true))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining(reason);
            assertThat(tree()).isEqualTo(before);
        }
    }

    private List<Path> tree() throws IOException {
        try (Stream<Path> entries = Files.walk(temp)) {
            return entries.sorted().toList();
        }
    }

    private static byte[] flipped(byte[] bytes, int offset) {
        byte[] copy = bytes.clone();
        copy[offset] = (byte) ~copy[offset];
        return copy;
    }

    private static byte[] decompress(byte[] archive) throws IOException {
        try (InputStream in = new ZstdInputStream(new ByteArrayInputStream(archive))) {
            return in.readAllBytes();
        }
    }
}
