package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Column;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexInfo;
import io.bitgrove.index.Transaction;
import io.bitgrove.store.IndexStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What format 1 has stored opens, whole, and can be changed. */
class StoredFormatTest {
    private static final Path FORMAT_1 = Path.of("formats/1");

    @TempDir
    Path folder;

    static List<FormatSample> samples() {
        return FormatSample.all();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void anIndexGivesItsAnswers(FormatSample sample) throws Exception {
        unzip(sample.name());
        check(sample);
    }

    /** In the two large samples this merges, and leaves columns of both formats in each segment. */
    @ParameterizedTest
    @MethodSource("samples")
    void anIndexTakesAnUpdateOfEveryRow(FormatSample sample) throws Exception {
        unzip(sample.name());
        String column = Map.of("every-type", "runs", "every-codec", "teb", "block-filter", "rising")
                .get(sample.name());
        String update = "UPDATE t SET " + column + " = " + column + " + 1";
        try (Index index = IndexStore.open(folder);
                Transaction transaction = index.begin()) {
            transaction.execute(update);
            transaction.commit();
        }
        List<String> changes =
                Stream.concat(sample.pending().stream(), Stream.of(update)).toList();
        check(new FormatSample(sample.name(), sample.rows(), sample.options(), sample.merged(), changes));
    }

    @Test
    void aBackupIsRestored() throws Exception {
        IndexStore.restore(FORMAT_1.resolve("backup.zst"), folder, false);
        check(samples().getFirst());
    }

    @Test
    void theSamplesHaveEveryCodecKindTypeAndPart() throws IOException {
        Set<String> found = new TreeSet<>();
        for (FormatSample sample : samples()) {
            folder = Files.createTempDirectory(folder, "sample");
            unzip(sample.name());
            try (Index index = IndexStore.open(folder)) {
                found.add(index.info().pendingChanges() > 0 ? "log" : "no log");
                for (IndexInfo.ColumnInfo column : index.info().columns()) {
                    found.addAll(column.codecs());
                    found.addAll(column.indexes());
                    found.add(column.column().type().kind().name());
                    found.add(column.hasBloomFilter() ? "Bloom filter" : "no Bloom filter");
                }
                if (index.schema().indexOf("customer") >= 0
                        && index.explain("SELECT * WHERE customer = 1").contains("block filter")) {
                    found.add("block filter");
                }
            }
        }
        assertThat(found)
                .contains("plain wah32 wah64 ewah32 ewah64 concise bbc roaring teb grove".split(" ", -1))
                .contains("BOOLEAN BIGINT DECIMAL DOUBLE DATE TIMESTAMP VARCHAR TAGS".split(" ", -1))
                .contains("sliced", "equality", "range", "interval", "interval:bins=8", "equality:base=4")
                .contains("log", "Bloom filter", "block filter");
    }

    private void check(FormatSample sample) throws SQLException {
        assertThat(IndexStore.verify(folder)).isEmpty();
        try (DuckDb duck = new DuckDb();
                Index index = IndexStore.open(folder)) {
            // DuckDB may renumber its rows, so they carry their ids. The one that is inserted gets the next.
            duck.execute(
                    "CREATE TABLE t AS SELECT *, row_number() OVER () - 1 AS position FROM (" + sample.rows() + ")");
            duck.execute("ALTER TABLE t ALTER position SET DEFAULT "
                    + duck.query("SELECT count(*) FROM t").getFirst().getFirst());
            for (String change : Stream.concat(sample.merged().stream(), sample.pending().stream())
                    .toList()) {
                duck.change(change);
            }
            compare(index, duck);
            index.compact();
            compare(index, duck);
        }
        assertThat(IndexStore.verify(folder)).isEmpty();
    }

    /** Each column's values, and then filters that go through its dictionary, index and filters. */
    private static void compare(Index index, DuckDb duck) throws SQLException {
        for (Column column : index.schema().columns()) {
            String name = Sql.name(column.name());
            boolean isTags = column.type().kind() == ColumnType.Kind.TAGS;
            List<List<Object>> rows = DuckDb.ours(index, "SELECT rowid, " + name);
            String theirs = isTags ? "list_sort(string_split(" + name + ", '|'))" : name;
            assertThat(rows.equals(duck.query("SELECT position, " + theirs + " FROM t ORDER BY position")))
                    .as(name)
                    .isTrue();
            for (int row = 1; row < rows.size(); row += rows.size() / 5) {
                Object value = rows.get(row).get(1);
                if (value instanceof List<?> tags) {
                    String tag = Sql.string((String) tags.getLast());
                    compare(index, duck, Sql.either(name + " = " + tag, "list_contains(" + theirs + ", " + tag + ")"));
                } else if (value == null) {
                    compare(index, duck, name + " IS NULL");
                } else {
                    compare(index, duck, name + " = " + Sql.literal(value, true));
                    compare(index, duck, name + " < " + Sql.literal(value, true));
                }
            }
        }
    }

    private static void compare(Index index, DuckDb duck, String filter) throws SQLException {
        String sql = "SELECT count(*), sum(" + Sql.either("rowid", "position") + ") FROM t WHERE " + filter;
        assertThat(DuckDb.ours(index, sql)).as(filter).isEqualTo(duck.query(sql));
    }

    private void unzip(String name) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(FORMAT_1.resolve(name + ".zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        }
    }
}
