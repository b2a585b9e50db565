package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.folder.LockFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An index whose user may only read it. */
@EnabledOnOs(OS.LINUX)
class ReadOnlyTest {
    private static final int NOBODY = 65_534;

    @TempDir
    Path temp;

    /** Does as it is told, and prints the result. */
    static final class Guest {
        public static void main(String[] arguments) {
            Path folder = Path.of(arguments[0]);
            try (Index index = IndexStore.open(folder);
                    Index other = IndexStore.open(folder);
                    IndexReader snapshot = other.snapshot()) {
                for (String order = IO.readln(); order != null; order = IO.readln()) {
                    try {
                        System.out.println(
                                switch (order) {
                                    case "latest" -> Bank.fingerprint(index);
                                    case "snapshot" -> Bank.fingerprint(snapshot);
                                    case "verify" -> IndexStore.verify(folder);
                                    default -> Bank.transfer(index, 2, new Random(Ledger.SEED));
                                });
                    } catch (StoreException failure) {
                        System.out.println(failure.getMessage());
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReaderFollowsAnotherUsersCommitsAndCompactions(boolean withLockFile) throws IOException {
        Path folder = temp.resolve("index");
        Random random = new Random(Ledger.SEED);
        String first;
        try (Index index = Bank.create(folder)) {
            Bank.transfer(index, 10, random);
            first = String.valueOf(Bank.fingerprint(index));
        }
        if (!withLockFile) {
            Files.delete(folder.resolve(LockFile.NAME));
        }
        List<String> files = Stores.namesIn(folder);
        try (Child guest = startGuest(folder)) {
            assertThat(guest.ask("latest")).isEqualTo(first);
            assertThat(guest.ask("verify")).isEqualTo("[]");
            assertThat(guest.ask("write")).contains("cannot write the index: permission denied");
            assertThat(Stores.namesIn(folder)).isEqualTo(files);

            setModes(folder, "rwxr-xr-x", "rw-r--r--");
            try (Index index = IndexStore.open(folder)) {
                for (int round = 0; round < 8; round++) {
                    Bank.transfer(index, round % 2 == 0 ? 2 : 5900, random);
                    if (round == 6) {
                        index.compact();
                    }
                    assertThat(guest.ask("latest")).isEqualTo(String.valueOf(Bank.fingerprint(index)));
                }
            }
            if (withLockFile) {
                assertThat(guest.ask("snapshot")).isEqualTo(first);
            } else {
                assertThat(guest.ask("snapshot")).contains("a writer has freed what this query was reading");
            }
        }
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aReaderGoesOnWhenItMayNoLongerEnterTheFolder() throws IOException {
        Path folder = temp.resolve("index");
        Bank.create(folder).close();
        try (Child guest = startGuest(folder)) {
            String first = guest.ask("latest");
            for (String mode : List.of("r--r--r--", "---------")) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString(mode));
                assertThat(guest.ask("latest")).as(mode).isEqualTo(first);
            }
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    @Test
    void aLockFileThatIsMadeAgainIsForThoseWhoMayWriteTheData() throws IOException {
        Path data = Stores.dataFile(Stores.build(temp, 10));
        Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rw-rw----"));
        if (isRoot()) {
            Files.setAttribute(data, "unix:uid", NOBODY);
        }
        Files.delete(temp.resolve(LockFile.NAME));
        IndexStore.open(temp).close();
        assertThat(Files.readAttributes(temp.resolve(LockFile.NAME), "unix:uid,mode"))
                .isEqualTo(Files.readAttributes(data, "unix:uid,mode"));
    }

    /** Root without its capabilities is bound by modes as anyone is, and can still read the class path. */
    private Child startGuest(Path folder) throws IOException {
        setModes(folder, "r-xr-xr-x", "r--r--r--");
        if (!isRoot()) {
            return new Child(temp, Guest.class, folder);
        }
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path entry : tree.toList()) {
                Files.setAttribute(entry, "unix:uid", NOBODY);
            }
        }
        return new Child(temp, List.of("setpriv", "--bounding-set=-all", "--inh-caps=-all"), Guest.class, folder);
    }

    private boolean isRoot() throws IOException {
        return Files.getAttribute(temp, "unix:uid").equals(0);
    }

    private static void setModes(Path folder, String ofFolder, String ofFiles) throws IOException {
        for (String name : Stores.namesIn(folder)) {
            Files.setPosixFilePermissions(folder.resolve(name), PosixFilePermissions.fromString(ofFiles));
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString(ofFolder));
    }
}
