package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What open indexes cost their process, as Linux's /proc shows it. */
@EnabledOnOs(OS.LINUX)
class ResourceTest {
    private static final int TENANTS = 150;

    @TempDir
    Path temp;

    /** Writes to many indexes and keeps them open. Prints by how many KiB the process's private memory grew for each. */
    static final class Tenants {
        public static void main(String[] arguments) throws IOException {
            List<Index> open = new ArrayList<>();
            long halfway = 0;
            for (int tenant = 0; tenant < 2 * TENANTS; tenant++) {
                if (tenant == TENANTS) {
                    halfway = privateKibibytes();
                }
                Index index = IndexStore.open(Stores.build(Path.of(arguments[0], "tenant-" + tenant), 1));
                try (Transaction transaction = index.begin()) {
                    transaction.insert(1L, "a", "b");
                    transaction.commit();
                }
                open.add(index);
            }
            System.out.println((privateKibibytes() - halfway) / TENANTS);
            open.forEach(Index::close);
        }

        private static long privateKibibytes() throws IOException {
            String line = Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(each -> each.startsWith("VmData:"))
                    .findFirst()
                    .orElseThrow();
            return Long.parseLong(line.replaceAll("\\D", ""));
        }
    }

    @Test
    void anIndexThatHasBeenWrittenKeepsLittleMemory() throws IOException {
        List<String> fixedHeap = List.of("-Xms128m", "-Xmx128m");
        try (Child child = new Child(temp, List.of(), fixedHeap, Tenants.class, temp)) {
            assertThat(Long.parseLong(child.line())).as("KiB for each index").isLessThan(256);
        }
    }

    @Test
    void anIndexThatIsNeverClosedGivesUpItsFilesAndItsTransaction() throws Exception {
        Path folder = temp.toRealPath().resolve("index");
        Ledger ledger = Work.build(folder, 0);
        ledger = useAndForget(folder, ledger);
        for (int attempt = 0; attempt < 100 && !openFilesIn(folder).isEmpty(); attempt++) {
            System.gc();
            Thread.sleep(20);
        }
        assertThat(openFilesIn(folder)).isEmpty();
        assertThat(Files.readString(Path.of("/proc/self/maps"))).doesNotContain(folder.toString());
        try (Index index = IndexStore.open(folder)) {
            index.begin(Duration.ZERO).close();
            assertThat(ledger.isIn(index)).isTrue();
        }
    }

    private static Ledger useAndForget(Path folder, Ledger before) throws IOException {
        Index index = IndexStore.open(folder);
        Ledger after = Work.SINGLE_ROW.run(index, folder, 1, before);
        assertThat(openFilesIn(folder)).isNotEmpty();
        assertThat(after.isIn(index.snapshot())).isTrue();
        Work.APPEND.write(index.begin(), 2);
        return after;
    }

    private static List<Path> openFilesIn(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    files.add(Files.readSymbolicLink(descriptor));
                } catch (IOException closedMeanwhile) {
                    // Then it is not open.
                }
            }
        }
        return files.stream().filter(file -> file.startsWith(folder)).toList();
    }
}
