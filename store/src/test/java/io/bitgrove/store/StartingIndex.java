package io.bitgrove.store;

import io.bitgrove.index.Index;
import java.io.IOException;
import java.nio.file.Path;

/** The indexes on which faults are tried. Their history uses negative step numbers. */
enum StartingIndex {
    /** Built, and never changed. */
    JUST_BUILT,
    /** Has pending changes, and free pages that the next commit reuses. */
    UPDATED,
    /** Has format 1: see {@link FirstRelease#ledger}. */
    FROM_FIRST_RELEASE;

    /** Makes the index in a new folder, and returns its rows. */
    Ledger create(Path folder) throws IOException {
        if (this == FROM_FIRST_RELEASE) {
            return FirstRelease.ledger(folder);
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
}
