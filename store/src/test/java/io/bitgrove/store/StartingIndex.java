package io.bitgrove.store;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Index;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The indexes on which faults are tried. Their history uses negative step numbers. */
enum StartingIndex {
    /** Built, and never changed. */
    JUST_BUILT,
    /** Has pending changes, and free pages that the next commit reuses. */
    UPDATED,
    /**
     * Written by the first release, and kept in {@code first-release-index.zip}: keys 0 to 4,999 were built with the
     * amount {@code key % 100}, and then three commits set the amounts of keys 1, 2 and 3 to -1.
     */
    FROM_FIRST_RELEASE;

    /** Makes the index in a new folder, and returns its rows. */
    Ledger create(Path folder) throws IOException {
        if (this == FROM_FIRST_RELEASE) {
            return unzip(folder);
        }
        Ledger ledger = Work.build(folder, -2);
        if (this == UPDATED) {
            try (Index index = IndexStore.open(folder)) {
                ledger = Work.MERGE.run(index, folder, -3, ledger);
                ledger = Work.MULTI_ROW.run(index, folder, -4, ledger);
                ledger = Work.SINGLE_ROW.run(index, folder, -5, ledger);
            }
        }
        return ledger;
    }

    private static Ledger unzip(Path folder) throws IOException {
        Files.createDirectories(folder);
        try (InputStream resource = requireNonNull(StartingIndex.class.getResourceAsStream("first-release-index.zip"));
                ZipInputStream zip = new ZipInputStream(resource)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        }
        Ledger ledger = new Ledger();
        for (long key = 0; key < 5000; key++) {
            ledger.amounts().put(key, key >= 1 && key <= 3 ? -1 : key % 100);
        }
        return ledger;
    }
}
