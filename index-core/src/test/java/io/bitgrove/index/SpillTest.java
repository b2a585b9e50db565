package io.bitgrove.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.internal.sort.ExternalSorter;
import io.bitgrove.index.internal.spill.MemoryBudget;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.memory.MemoryIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** It changes the temporary folder, which is a property of the whole JVM. */
@Isolated
class SpillTest {
    private static final String GROUPING = "SELECT n, count(*) GROUP BY n, text";

    @TempDir
    Path temp;

    private String before;
    private Index index;

    @BeforeEach
    void build() {
        before = System.setProperty("java.io.tmpdir", temp.toString());
        try (IndexWriter writer =
                MemoryIndex.create(Schema.builder().bigint("n").varchar("text").build(), IndexOptions.defaults())) {
            for (long n = 0; n < 40_000; n++) {
                writer.add(n, "text " + n * 7919 % 40_000);
            }
            index = writer.commitAndOpen().withMemory(200_000);
        }
    }

    @AfterEach
    void restore() {
        System.setProperty("java.io.tmpdir", before);
        index.close();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theFileHasNoNameAndIsClosedHoweverTheQueryEnds() throws IOException {
        try (Rows rows = index.query(GROUPING)) {
            assertThat(rows.next()).isTrue();
            assertThat(openSpillFiles()).isOne();
            // With no name, nothing is left after a kill.
            assertThat(temp).isEmptyDirectory();
        }
        assertThat(openSpillFiles()).isZero();

        assertThat(countRows(index.query("SELECT * ORDER BY text"))).isEqualTo(40_000);
        assertThat(openSpillFiles()).isZero();

        Rows failing = index.query("SELECT (n * 300000000000000)::bigint GROUP BY n, text");
        assertThatThrownBy(() -> countRows(failing)).isInstanceOf(QueryException.class);
        assertThat(openSpillFiles()).isZero();

        Rows cancelled = index.query(GROUPING);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> countRows(cancelled)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(openSpillFiles()).isZero();
    }

    @Test
    void concurrentQueriesShareABudget() throws Exception {
        Index shared = index.withMemory(3 << 20);
        Callable<Integer> query = () -> countRows(shared.query(GROUPING));
        try (ExecutorService clients = Executors.newFixedThreadPool(4)) {
            for (Future<Integer> rows : clients.invokeAll(Collections.nCopies(12, query))) {
                assertThat(rows.get()).isEqualTo(40_000);
            }
        }
    }

    @Test
    void aFolderThatCannotBeWrittenIsNamed() {
        System.setProperty("java.io.tmpdir", temp.resolve("gone").toString());
        assertThatThrownBy(() -> index.query(GROUPING))
                .isInstanceOf(BitgroveException.class)
                .hasMessageStartingWith("cannot sort or group in the temporary folder " + temp.resolve("gone")
                        + ": there is no such folder");
        assertThat(countRows(index.withMemory(1 << 30).query(GROUPING))).isEqualTo(40_000);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void runsShorterThanAPageLeaveTheHeapBeforeTheyAreMerged() throws IOException {
        try (WorkMemory memory = new WorkMemory(new MemoryBudget(1))) {
            ExternalSorter.Writer writer = new ExternalSorter(memory, Long.MAX_VALUE).writer();
            byte[] record = new byte[100];
            for (int i = 0; i < 50_000; i++) {
                writer.add(record, record.length);
            }
            assertThat(openSpillFiles()).isOne();
        }
    }

    private static int countRows(Rows rows) {
        int count = 0;
        while (rows.next()) {
            count++;
        }
        return count;
    }

    private long openSpillFiles() throws IOException {
        long count = 0;
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    count += Files.readSymbolicLink(descriptor).startsWith(temp) ? 1 : 0;
                } catch (NoSuchFileException closedMeanwhile) {
                    // It was not ours, which stays open while this runs.
                }
            }
        }
        return count;
    }
}
