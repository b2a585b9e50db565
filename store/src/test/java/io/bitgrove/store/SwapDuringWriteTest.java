package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.folder.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A folder that is swapped in while the old one is being written stays whole, at whichever sync the swap comes. */
@EnabledOnOs(OS.LINUX)
class SwapDuringWriteTest {
    @TempDir
    Path temp;

    /** Is told the work, and whether the old or the new index has the higher generation. Prints how many swaps it made. */
    static final class Swapper {
        public static void main(String[] arguments) throws Throwable {
            Path home = Path.of(arguments[0]).resolve("case");
            FileCalls.watch(Path.of(arguments[0]));
            int swaps = 0;
            while (swapAtSync(swaps, home, Work.valueOf(arguments[1]), arguments[2])) {
                swaps++;
            }
            System.out.println(swaps);
        }

        /** False if the work has fewer syncs. */
        private static boolean swapAtSync(int number, Path home, Work work, String compacted) {
            Disk.deleteIfPossible(home);
            Path live = home.resolve("live");
            Work.build(live, 0);
            Ledger next = Work.build(home.resolve("next"), 1);
            try (Index index = IndexStore.open(home.resolve(compacted))) {
                index.compact();
            }
            AtomicInteger syncs = new AtomicInteger();
            Thread writer = Thread.currentThread();
            FileCalls.Decider swapping = call -> {
                if (call.isSync() && Thread.currentThread().equals(writer) && syncs.getAndIncrement() == number) {
                    swapFromOutside(home);
                }
                return call.length();
            };
            try (Index index = IndexStore.open(live)) {
                FileCalls.decideDuring(swapping, () -> work.run(index, live, 2));
            } catch (StoreException refused) {
                // Whether the old index took the write does not matter here.
            }
            if (syncs.get() > number) {
                next.assertIsSoundIn(live);
            }
            return syncs.get() > number;
        }

        /** From another process, whose calls are not watched. */
        private static void swapFromOutside(Path home) {
            ProcessBuilder shell =
                    new ProcessBuilder("sh", "-c", "mv live old && mv next live").directory(home.toFile());
            shell.environment().remove("LD_PRELOAD");
            try {
                shell.start().onExit().join();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            assertThat(Files.exists(home.resolve("next"))).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"COMPACTION, next", "SINGLE_ROW, live"})
    void theNewIndexIsLeftAlone(Work work, String compacted) throws Exception {
        try (Child child = WatchedChild.start(temp, Swapper.class, work, compacted)) {
            assertThat(Integer.parseInt(child.line())).isGreaterThan(2);
        }
    }
}
