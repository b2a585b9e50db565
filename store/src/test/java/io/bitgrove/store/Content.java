package io.bitgrove.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.Index;
import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.folder.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What should be at a path: an index or a backup with these rows, or neither if the ledger is null. */
record Content(@Nullable Ledger ledger) {
    static final Content NONE = new Content(null);

    /** A step number that no test uses for anything else. */
    private static final long LATER_STEP = 1_000_000;

    /** Returns which of the allowed contents is at a path. Fails if none is, or if what is there does not verify. */
    static Content foundAt(Path path, List<Content> allowed) {
        if (Operation.isBackup(path) && Files.exists(path)) {
            Path restored = path.resolveSibling("restored-backup-" + UUID.randomUUID());
            try {
                IndexStore.restore(path, restored, false);
                return foundAt(restored, allowed);
            } finally {
                Disk.deleteIfPossible(restored);
            }
        }
        if (allowed.contains(NONE) && !IndexStore.exists(path)) {
            NONE.assertIsSeenAt(path);
            return NONE;
        }
        try (Index index = IndexStore.open(path)) {
            for (Content content : allowed) {
                if (content.ledger != null && content.ledger.isIn(index)) {
                    assertThat(IndexStore.verify(path)).as("damage").isEmpty();
                    return content;
                }
            }
        }
        throw new AssertionError(path.getFileName() + " holds rows that it should not hold now");
    }

    /** Opens the folder as a new reader. */
    void assertIsSeenAt(Path folder) {
        if (ledger == null) {
            assertThatThrownBy(() -> IndexStore.open(folder).close(), "a new reader finds no index")
                    .isInstanceOf(StoreException.class);
        } else {
            assertThat(ledger.isIn(folder))
                    .as("a new reader sees the right rows")
                    .isTrue();
        }
    }

    void assertIsSeenBy(Index index) {
        assertThat(requireNonNull(ledger).isIn(index))
                .as("a reader that was already open sees the right rows")
                .isTrue();
    }

    /** Commits to the index with this content, or builds one if there is none. */
    void assertTakesAWrite(Path folder) {
        if (ledger == null) {
            Operation.createIndex(folder, LATER_STEP);
            Work.built(LATER_STEP).assertIsSoundIn(folder);
        } else {
            try (Index index = IndexStore.open(folder)) {
                assertTakesAWrite(index, folder);
            }
        }
    }

    /** Commits through an open index, and reads the result through a new one. */
    void assertTakesAWrite(Index index, Path folder) {
        Work.SINGLE_ROW.run(index, folder, LATER_STEP, requireNonNull(ledger)).assertIsSoundIn(folder);
    }
}
