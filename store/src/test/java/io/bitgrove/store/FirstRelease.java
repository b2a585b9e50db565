package io.bitgrove.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Indexes of format 1, which the first release wrote. They are kept zipped, so the rows given here must not change. */
final class FirstRelease {
    private FirstRelease() {}

    /**
     * Unpacks an index of {@link Ledger#SCHEMA} into a new folder, and returns its rows. Keys 0 to 4,999 were built with
     * the amount {@code key % 100}, and then three commits set the amounts of keys 1, 2 and 3 to -1.
     */
    static Ledger ledger(Path folder) throws IOException {
        unzip("first-release-index.zip", folder);
        Ledger ledger = new Ledger();
        for (long key = 0; key < 5000; key++) {
            ledger.amounts().put(key, key >= 1 && key <= 3 ? -1 : key % 100);
        }
        return ledger;
    }

    /**
     * Unpacks an index of {@link ModelRow#SCHEMA} into a new folder, and returns its rows. It has four segments, gaps in
     * its row ids, columns that a merge has kept, dictionaries of keys, texts and tags, and a log.
     */
    static PlainTable model(Path folder) throws IOException {
        unzip("first-release-model.zip", folder);
        PlainTable plain = new PlainTable();
        for (long key = 0; key < 9000; key++) {
            plain.insert(builtRow(key));
        }
        // These deletions were compacted, and this update was merged.
        plain.rows.subMap(1000L, 1100L).keySet().stream().toList().forEach(plain::delete);
        plain.rows.headMap(5000L).replaceAll((_, row) -> row.with(Map.of("amount", 5L)));
        // These three commits are in the log.
        plain.rows.subMap(100L, 120L).replaceAll((_, row) -> row.with(Map.of("city", "city 6")));
        plain.rows.subMap(6000L, 6010L).keySet().stream().toList().forEach(plain::delete);
        plain.insert(new ModelRow(9000, "city 1", null, List.of("t3")));
        return plain;
    }

    private static ModelRow builtRow(long key) {
        String city = "city " + (key % 41 == 0 ? key : key % 6);
        Long amount = key % 610 == 1 ? key * key * key : key % 40;
        List<String> tags = List.of("t0", "t1", "t2", "t3").subList((int) (key % 2), (int) (1 + key % 4));
        return new ModelRow(key, key % 9 == 0 ? null : city, key % 7 == 0 ? null : amount, key % 11 == 0 ? null : tags);
    }

    private static void unzip(String name, Path folder) throws IOException {
        Files.createDirectories(folder);
        try (InputStream resource = requireNonNull(FirstRelease.class.getResourceAsStream(name));
                ZipInputStream zip = new ZipInputStream(resource)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        }
    }
}
