package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.bitgrove.index.Index;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the sync that makes a change durable. Until that has succeeded, no reader may see the change or wait for it,
 * neither in the writer's process nor in this one.
 */
@EnabledOnOs(OS.LINUX)
class DurableBeforeVisibleTest {
    @TempDir
    static Path temp;

    private static Child writer;

    @BeforeAll
    static void startWriter() throws Exception {
        writer = WatchedChild.start(temp, HeldSyncWriter.class);
    }

    @AfterAll
    static void endWriter() {
        if (writer != null) {
            writer.close();
        }
    }

    static List<Arguments> cases() {
        List<Arguments> cases = new ArrayList<>();
        for (Operation operation : List.of(Operation.COMMIT, Operation.MERGE, Operation.REPLACEMENT)) {
            for (StartingIndex start : StartingIndex.values()) {
                cases.add(Arguments.of(operation, start));
            }
        }
        for (Operation operation : List.of(
                Operation.APPEND,
                Operation.RESTORE_OVER_INDEX,
                Operation.RESTORE_INTO_NEW_FOLDER,
                Operation.FIRST_BUILD)) {
            cases.add(Arguments.of(operation, StartingIndex.UPDATED));
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aChangeWhoseSyncFailsIsNeverSeen(Operation operation, StartingIndex start) throws IOException {
        holdSync(operation, start, HeldSyncWriter.FAIL);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aChangeIsSeenOnlyWhenItsSyncHasSucceeded(Operation operation, StartingIndex start) throws IOException {
        holdSync(operation, start, HeldSyncWriter.SUCCEED);
    }

    private static void holdSync(Operation operation, StartingIndex start, String ending) throws IOException {
        String name = operation + "-" + start + "-" + ending;
        Path folder = WatchedChild.watchedFolder(temp).resolve(name).resolve("index");
        Path target = operation.target(folder, HeldSyncWriter.STEP);
        // The child's index has the same rows as this one.
        Ledger ledger = start.create(temp.resolve(name));
        Content before = target.equals(folder) ? new Content(ledger) : Content.NONE;
        boolean fails = ending.equals(HeldSyncWriter.FAIL);
        Content after = fails ? before : operation.result(ledger, HeldSyncWriter.STEP);
        Outcome.Verdict verdict = fails ? Outcome.Verdict.NOT_DONE : Outcome.Verdict.DONE;

        assertThat(writer.ask(name + "/index " + start + " " + operation)).isEqualTo(HeldSyncWriter.READY);
        try (Index reader = IndexStore.open(folder)) {
            List<Index> open = target.equals(folder) ? List.of(reader) : List.of();
            // Every line is exchanged even if a check fails, so that the child is ready for the next case.
            assertAll(
                    () -> assertThat(writer.ask("start"))
                            .as("in the writer's process, during the sync")
                            .isEqualTo(HeldSyncWriter.READERS_AGREE),
                    () -> assertIsSeenPromptly(before, target, open),
                    () -> assertThat(writer.ask(ending)).isEqualTo(verdict.name()),
                    () -> assertThat(writer.line())
                            .as("in the writer's process, afterwards")
                            .isEqualTo(HeldSyncWriter.READERS_AGREE),
                    () -> assertIsSeenPromptly(after, target, open),
                    () -> Content.foundAt(target, List.of(after)).assertTakesAWrite(target));
        }
    }

    private static void assertIsSeenPromptly(Content expected, Path target, List<Index> open) {
        assertTimeoutPreemptively(Duration.ofSeconds(HeldSyncWriter.READER_TIMEOUT_SECONDS), () -> {
            open.forEach(expected::assertIsSeenBy);
            expected.assertIsSeenAt(target);
        });
    }
}
