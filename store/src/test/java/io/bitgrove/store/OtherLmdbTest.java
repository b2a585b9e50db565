package io.bitgrove.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.folder.LockFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lmdbjava.TargetName;

/** An LMDB library that writes another format harms no index. {@code other_lmdb.c} stands in for one. */
@EnabledOnOs(OS.LINUX)
class OtherLmdbTest {
    @TempDir
    Path temp;

    private Path folder;
    private Ledger ledger;

    /** Does the work that it is told to, and prints how that went. */
    static final class Worker {
        public static void main(String[] arguments) {
            Path folder = Path.of(arguments[0]);
            try (Index index = IndexStore.open(folder)) {
                for (String order = IO.readln(); order != null; order = IO.readln()) {
                    try {
                        Work.valueOf(order).run(index, folder, 1);
                        System.out.println("done");
                    } catch (StoreException failure) {
                        System.out.println(failure.getMessage());
                    }
                }
            }
        }
    }

    @BeforeEach
    void build() {
        folder = temp.resolve("index");
        ledger = Work.build(folder, 0);
    }

    @Test
    void version1IsRefusedByItsNumber() throws Exception {
        try (Child child = withLmdb(1, 0)) {
            for (Work work : List.of(Work.COMPACTION, Work.REPLACEMENT, Work.SINGLE_ROW)) {
                assertThat(child.ask(work.name()))
                        .contains("the LMDB library in use is version 1.0.0", "nothing was committed");
            }
        }
        assertUnchanged();
    }

    @Test
    void aFileThatCannotBeReadBackIsNotPublished() throws Exception {
        try (Child child = withLmdb(0, 9)) {
            for (Work work : List.of(Work.COMPACTION, Work.REPLACEMENT)) {
                assertThat(child.ask(work.name())).contains("cannot be read back", "nothing was committed");
            }
        }
        assertUnchanged();
    }

    private void assertUnchanged() throws IOException {
        ledger.assertIsSoundIn(folder);
        assertThat(Stores.namesIn(folder)).containsExactly(LockFile.NAME, "data-1.mdb");
    }

    private Child withLmdb(int major, int minor) throws IOException, InterruptedException {
        Path real = temp.resolve("lmdb.so");
        try (InputStream bundled = requireNonNull(getClass().getResourceAsStream("/" + TargetName.RESOLVED_FILENAME))) {
            Files.copy(bundled, real);
        }
        // Linked and loaded first, the real library answers for every function that the stand-in lacks.
        Path library = CLibrary.compile(
                "other_lmdb",
                temp,
                "-DREAL=\"" + real + "\"",
                "-DMAJOR=" + major,
                "-DMINOR=" + minor,
                "-Wl,--no-as-needed",
                real.toString());
        return new Child(
                temp,
                List.of("env", "LD_PRELOAD=" + real),
                List.of("-Dlmdbjava.native.lib=" + library),
                Worker.class,
                folder);
    }
}
