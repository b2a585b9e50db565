package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.Filter;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.IndexWriter;
import io.bitgrove.index.Rows;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Term;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.table.Snapshot;
import io.bitgrove.store.internal.table.StoredTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Small stored indexes whose content follows from their row count. */
final class Stores {
    static final Schema SCHEMA =
            Schema.builder().bigint("n").varchar("label").varchar("kind").build();

    private Stores() {}

    static void fill(IndexWriter writer, int rows) {
        for (long row = 0; row < rows; row++) {
            writer.add(number(row), "label " + row, row % 11 == 0 ? null : "kind " + row % 5);
        }
    }

    static Path build(Path folder, int rows) {
        return build(folder, rows, ColumnLayout.AUTO);
    }

    static Path build(Path folder, int rows, ColumnLayout layout) {
        IndexOptions options = IndexOptions.defaults().withSegmentRows(70_000).withLayout(layout);
        try (IndexWriter writer = IndexStore.replace(folder, SCHEMA, options)) {
            fill(writer, rows);
            writer.commit();
        }
        return folder;
    }

    /** Reads every part of the index, and checks every value. */
    static void assertHolds(IndexReader index, int rows) {
        long row = 0;
        try (Rows all = index.select(Filter.all())) {
            for (; all.next(); row++) {
                List<Object> expected =
                        Arrays.asList(number(row), "label " + row, row % 11 == 0 ? null : "kind " + row % 5);
                if (!expected.equals(Arrays.asList(all.get(0), all.get(1), all.get(2)))) {
                    throw new AssertionError("row " + row + " is wrong");
                }
            }
        }
        assertThat(row).isEqualTo(rows);
        assertThat(index.count(Term.column("kind").eq("kind 3")))
                .isEqualTo(LongStream.range(0, rows)
                        .filter(i -> i % 5 == 3 && i % 11 != 0)
                        .count());
    }

    static Path dataFile(Path folder) {
        IndexFolder index = new IndexFolder(folder);
        return index.dataFile(index.currentGeneration());
    }

    static TableSettings settingsOf(Path folder) {
        try (StoredTable table = new StoredTable(new IndexFolder(folder));
                Snapshot snapshot = table.latest()) {
            return snapshot.version().settings();
        }
    }

    static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        }
    }

    /** Another JVM on this class path. */
    static ProcessBuilder java(String main, Object... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), main));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command);
    }

    private static long number(long row) {
        return row * 0x9E3779B97F4A7C15L;
    }
}
