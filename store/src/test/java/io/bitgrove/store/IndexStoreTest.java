package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexExistsException;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Term;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Key;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexStoreTest {
    @TempDir
    Path temp;

    /** Adds rows, says so, and waits to be killed. */
    static final class UnfinishedBuild {
        public static void main(String[] arguments) throws IOException {
            IndexWriter writer = IndexStore.replace(
                    Path.of(arguments[0]),
                    Stores.SCHEMA,
                    IndexOptions.defaults().withSegmentRows(1000));
            Stores.fill(writer, 50_000);
            System.out.println("building");
            System.exit(System.in.read());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 300_000})
    void anIndexOfAnySizeOpensAsItWasWritten(int rows) {
        try (Index index = IndexStore.open(Stores.build(temp.resolve("a/b/index"), rows))) {
            assertThat(index.schema()).isEqualTo(Stores.SCHEMA);
            Stores.assertHolds(index, rows);
        }
    }

    /** The manifest keeps these as text. */
    @ParameterizedTest
    @ValueSource(strings = {" ", "'", "\n", "')", "\0", "😀"})
    void theOddestSettingsThatAreAcceptedOpenAgain(String separator) {
        Schema schema = Schema.builder()
                .bigint("a")
                .bigint("b")
                .column("tags", ColumnType.tags(separator))
                .build();
        IndexOptions options = IndexOptions.defaults()
                .withIndex("a", IndexKind.EQUALITY.withBins(1 << 24))
                .withIndex("b", IndexKind.INTERVAL.withBase(1 << 24));
        try (IndexWriter writer = IndexStore.create(temp, schema, options)) {
            for (int row = 0; row < 300; row++) {
                writer.add(row, row % 30, "x" + separator + "y");
            }
            writer.commit();
        }
        try (Index index = IndexStore.open(temp)) {
            assertThat(index.schema()).isEqualTo(schema);
            assertThat(index.count(Term.column("a")
                            .lt(100)
                            .and(Term.column("b").ge(20))
                            .and(Term.column("tags").eq("y"))))
                    .isEqualTo(30);
        }
        assertThatThrownBy(() -> IndexKind.EQUALITY.withBins(Integer.MAX_VALUE))
                .hasMessageContaining("at most 16777216");
        assertThatThrownBy(() -> Schema.builder().bigint("\uD800").build())
                .hasMessageContaining("half of a surrogate pair");
    }

    @Test
    void anUncommittedBuildLeavesNothing() throws IOException {
        try (IndexWriter writer = IndexStore.create(
                temp.resolve("index"), Stores.SCHEMA, IndexOptions.defaults().withSegmentRows(100))) {
            Stores.fill(writer, 20_000);
            assertThat(temp.resolve("index")).doesNotExist();
        }
        assertThat(Stores.namesIn(temp)).isEmpty();
    }

    @Test
    void aKilledBuildLeavesTheOldIndexAndIsSweptUpByTheNext() throws Exception {
        Stores.build(temp, 10);
        Process child = Stores.java(UnfinishedBuild.class.getName(), temp).start();
        assertThat(child.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("building");
        Stores.build(temp, 20);
        assertThat(Stores.namesIn(temp)).as("a live build is left alone").hasSize(3);
        child.destroyForcibly().waitFor();
        try (Index index = IndexStore.open(temp)) {
            Stores.assertHolds(index, 20);
        }
        Stores.build(temp, 30);
        assertThat(Stores.namesIn(temp)).containsExactly("bitgrove.lock", "data-3.mdb");
    }

    @Test
    void aSnapshotKeepsItsIndexWhileThatIsReplacedAndTheIndexFollows() {
        try (Index index = IndexStore.open(Stores.build(temp, 5000));
                IndexReader old = index.snapshot()) {
            Stores.build(temp, 7);
            Stores.assertHolds(index, 7);
            Stores.assertHolds(old, 5000);
        }
    }

    @Test
    void ofTwoBuildsForOneFolderTheLaterIsRefused() {
        try (IndexWriter slower = IndexStore.create(temp.resolve("index"), Stores.SCHEMA)) {
            Stores.build(temp.resolve("index"), 3);
            assertThatThrownBy(slower::commit).isInstanceOf(IndexExistsException.class);
        }
        try (Index index = IndexStore.open(temp.resolve("index"))) {
            Stores.assertHolds(index, 3);
        }
    }

    @Test
    void ofBuildsThatCommitAtOnceExactlyOneSucceeds() throws Exception {
        try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
            for (int round = 0; round < 60; round++) {
                Path folder = round % 2 == 0
                        ? temp.resolve("new" + round)
                        : Files.createDirectory(temp.resolve("empty" + round));
                CyclicBarrier ready = new CyclicBarrier(4);
                List<Callable<Integer>> builds = IntStream.rangeClosed(1, 4)
                        .<Callable<Integer>>mapToObj(rows -> () -> {
                            try (IndexWriter writer = IndexStore.create(folder, Stores.SCHEMA)) {
                                Stores.fill(writer, rows);
                                ready.await();
                                writer.commit();
                                return rows;
                            } catch (IndexExistsException lost) {
                                return 0;
                            }
                        })
                        .toList();
                List<Integer> winners = pool.invokeAll(builds).stream()
                        .map(Future::resultNow)
                        .filter(rows -> rows > 0)
                        .toList();
                assertThat(winners).hasSize(1);
                try (Index index = IndexStore.open(folder)) {
                    Stores.assertHolds(index, winners.getFirst());
                }
            }
        }
    }

    @Test
    void anInterruptDoesNotLeaveACommitInDoubt() {
        Stores.build(temp, 5);
        Thread.currentThread().interrupt();
        Stores.build(temp, 7);
        assertThat(Thread.interrupted()).isTrue();
        try (Index index = IndexStore.open(temp)) {
            Stores.assertHolds(index, 7);
        }
    }

    @Test
    void anIndexCopiedOverAnotherIsNotSilentlyIgnored() throws IOException {
        Path live = Stores.build(Stores.build(temp.resolve("live"), 1), 2);
        Files.copy(Stores.build(temp.resolve("other"), 3).resolve("data-1.mdb"), live.resolve("data-1.mdb"));
        assertThatThrownBy(() -> IndexStore.open(live))
                .hasMessageContaining("the folder holds two indexes, data-1.mdb and data-2.mdb");

        // With the mark, this is what a crash just after a replacement leaves.
        Files.createFile(live.resolve("data-1.mdb-replaced"));
        try (Index index = IndexStore.open(live)) {
            Stores.assertHolds(index, 2);
        }
    }

    @Test
    void anIndexCanBeOpenTwiceAndThroughALink() throws IOException {
        Path folder = Stores.build(temp.resolve("index"), 100);
        try (Index second = IndexStore.open(Files.createSymbolicLink(temp.resolve("link"), folder))) {
            IndexStore.open(folder).close();
            Stores.assertHolds(second, 100);
        }
    }

    @Test
    void otherPeoplesFilesAreNeverReplaced() throws IOException {
        Path file = Files.writeString(temp.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> Stores.build(temp, 1))
                .hasMessage(temp + ": this folder has other files and is not an index; choose a new or empty one");
        assertThatThrownBy(() -> Stores.build(file, 1)).hasMessageContaining("this is a file");
        assertThat(Stores.namesIn(temp)).containsExactly("notes.txt");
    }

    @Test
    void whatIsNoIndexIsNamedAndLeftAlone() throws IOException {
        assertThatThrownBy(() -> IndexStore.open(temp))
                .hasMessage(temp + ": not an index: the folder has no data-N.mdb file");
        assertThatThrownBy(() -> IndexStore.open(temp.resolve("gone"))).hasMessageContaining("no such index");
        assertThat(Stores.namesIn(temp)).isEmpty();
    }

    @Test
    void closingUnderRunningQueriesGivesThemAnException() throws Exception {
        Stores.build(temp, 200_000);
        try (ExecutorService pool = Executors.newFixedThreadPool(3)) {
            for (int round = 0; round < 20; round++) {
                Index index = IndexStore.open(temp);
                CountDownLatch running = new CountDownLatch(3);
                List<Future<Long>> queries = Stream.generate(() -> pool.submit(() -> countUntilClosed(index, running)))
                        .limit(3)
                        .toList();
                running.await();
                index.close();
                for (Future<Long> query : queries) {
                    assertThatThrownBy(query::get).hasCauseInstanceOf(IllegalStateException.class);
                }
            }
        }
    }

    @Test
    void slicesAreReadInPlaceOnACacheLine() throws IOException {
        try (DataFile file = new DataFile(temp, Stores.dataFile(Stores.build(temp, 10_000)))) {
            MemorySegment slices = file.inPlace(Key.ofPart(1, 0, Part.CODES), () -> "slices");
            assertThat(slices.isNative()).isTrue();
            assertThat(slices.address() % 64).isZero();
        }
    }

    private static long countUntilClosed(Index index, CountDownLatch running) {
        running.countDown();
        for (long bound = 0; ; bound++) {
            index.count(Term.column("n").gt(bound));
        }
    }
}
