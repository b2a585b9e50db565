package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Fails one write of LMDB's meta page, with which LMDB ends a commit. LMDB then writes some of the page's old fields
 * back, which does not restore the whole page.
 */
@EnabledOnOs(OS.LINUX)
class MetaPageFailureTest {
    private static final int HALTED = 42;
    private static final int NEVER = -1;

    @TempDir
    Path temp;

    /**
     * Commits once, and prints what it was told. Or it halts when a given number of calls have followed the failed one,
     * and at the latest when the commit has thrown.
     */
    static final class Writer {
        public static void main(String[] arguments) throws Throwable {
            Path folder = Path.of(arguments[0], "index");
            int callsBeforeHalt = Integer.parseInt(arguments[1]);
            FileCalls.watch(Path.of(arguments[0]));
            InjectedFault fault = new InjectedFault(InjectedFault.Kind.ONE_IO_ERROR, Writer::writesMetaPage);
            AtomicInteger laterCalls = new AtomicInteger();
            FileCalls.Decider decider = call -> {
                if (fault.hasHappened() && laterCalls.getAndIncrement() == callsBeforeHalt) {
                    Runtime.getRuntime().halt(HALTED);
                }
                return fault.decide(call);
            };
            try (Index index = IndexStore.open(folder)) {
                Outcome outcome = Outcome.of(decider, () -> Work.MULTI_ROW.run(index, folder, 1));
                if (fault.hasHappened() && callsBeforeHalt != NEVER) {
                    Runtime.getRuntime().halt(HALTED);
                }
                System.out.println(outcome.message());
            }
        }

        /** All of LMDB's other writes are of whole pages. */
        private static boolean writesMetaPage(FileCall call) {
            return call.kind() == FileCall.Kind.WRITE
                    && call.path().toString().endsWith(".mdb")
                    && call.offset() % 4096 < 64
                    && call.length() < 512;
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCallerIsToldThatNothingWasCommittedAndTheLastCommitStands(StartingIndex start) throws Exception {
        Path folder = WatchedChild.watchedFolder(temp).resolve("index");
        Content before = new Content(start.create(folder));
        try (Child writer = WatchedChild.start(temp, Writer.class, NEVER)) {
            assertThat(writer.line()).contains("nothing was committed").containsIgnoringCase("input/output error");
            writer.assertEndsWith(0);
        }
        Content.foundAt(folder, List.of(before)).assertTakesAWrite(folder);
    }

    @ParameterizedTest
    @CsvSource({"UPDATED, 0", "UPDATED, 1", "UPDATED, 2", "FROM_FIRST_RELEASE, 1"})
    void theLastCommitStandsIfTheProcessDiesBeforeItHasTidiedUp(StartingIndex start, int callsBeforeHalt)
            throws Exception {
        Path folder = WatchedChild.watchedFolder(temp).resolve("index");
        Content before = new Content(start.create(folder));
        try (Child writer = WatchedChild.start(temp, Writer.class, callsBeforeHalt)) {
            writer.assertEndsWith(HALTED);
        }
        Content.foundAt(folder, List.of(before)).assertTakesAWrite(folder);
    }
}
