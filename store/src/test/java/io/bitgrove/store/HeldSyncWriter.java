package io.bitgrove.store;

import io.bitgrove.index.Index;
import io.bitgrove.store.internal.folder.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/**
 * The child of {@link DurableBeforeVisibleTest}. It runs operations, and holds the sync that makes each durable.
 *
 * <pre>
 * is told                                     does                           answers
 * a folder, a StartingIndex, an Operation     makes the index                READY
 * anything                                    runs the operation, holds it   what its own readers saw
 * FAIL or SUCCEED                             lets the sync end that way     the verdict, then what its readers saw
 * </pre>
 */
final class HeldSyncWriter {
    static final String READY = "ready";
    static final String FAIL = "fail";
    static final String SUCCEED = "succeed";
    static final String READERS_AGREE = "the readers saw the right rows";
    static final long STEP = 1;
    static final int READER_TIMEOUT_SECONDS = 20;

    private HeldSyncWriter() {}

    public static void main(String[] arguments) throws Throwable {
        Path watched = Path.of(arguments[0]);
        FileCalls.watch(watched);
        Path archive = Operation.writeArchive(watched);
        for (String line = IO.readln(); line != null; line = IO.readln()) {
            String[] order = line.split(" ", -1);
            run(watched.resolve(order[0]), StartingIndex.valueOf(order[1]), Operation.valueOf(order[2]), archive);
        }
    }

    private static void run(Path folder, StartingIndex start, Operation operation, Path archive) throws IOException {
        Path target = operation.target(folder, STEP);
        Predicate<FileCall> isHeld = operation.writesInPlace()
                ? lastSync(folder.resolveSibling("trial"), start, operation, archive)
                : folderSyncAfterRename(target);
        Ledger ledger = start.create(folder);
        Content before = target.equals(folder) ? new Content(ledger) : Content.NONE;
        IO.readln(READY + "\n");

        try (Index writer = IndexStore.open(folder);
                Index reader = IndexStore.open(folder)) {
            List<Index> open = target.equals(folder) ? List.of(reader, writer) : List.of();
            AtomicBoolean wasHeld = new AtomicBoolean();
            FileCalls.Decider hold = call -> {
                if (wasHeld.get() || !isHeld.test(call)) {
                    return call.length();
                }
                wasHeld.set(true);
                System.out.println(read(before, target, open));
                return FAIL.equals(IO.readln()) ? -FileCalls.EIO : call.length();
            };
            Outcome outcome = Outcome.of(hold, () -> operation.run(writer, folder, STEP, archive));
            if (!wasHeld.get()) {
                throw new AssertionError("no sync was held");
            }
            boolean isDone = outcome.verdict() == Outcome.Verdict.DONE;
            System.out.println(outcome.verdict());
            System.out.println(read(isDone ? operation.result(ledger, STEP) : before, target, open));
        }
    }

    /** Counts the operation's syncs on another index of the same content. */
    private static Predicate<FileCall> lastSync(Path trial, StartingIndex start, Operation operation, Path archive)
            throws IOException {
        start.create(trial);
        try (Index index = IndexStore.open(trial)) {
            List<FileCall> calls = FileCalls.attemptedBy(() -> operation.run(index, trial, STEP, archive));
            return InjectedFault.syncNumber(
                    (int) calls.stream().filter(FileCall::isSync).count() - 1);
        } finally {
            Disk.deleteIfPossible(trial);
        }
    }

    /** The rename is of the whole folder, or of a data file into it. */
    private static Predicate<FileCall> folderSyncAfterRename(Path target) {
        AtomicBoolean renamed = new AtomicBoolean();
        return call -> {
            Path newName = call.target();
            boolean isDataFile =
                    target.equals(newName.getParent()) && newName.toString().endsWith(".mdb");
            if (call.kind() == FileCall.Kind.RENAME && (isDataFile || newName.equals(target))) {
                renamed.set(true);
            }
            return renamed.get() && call.kind() == FileCall.Kind.SYNC_FOLDER;
        };
    }

    /** Reads on another thread, which does not have the writer's locks. Returns one line. */
    private static String read(Content expected, Path target, List<Index> open) {
        Runnable readers = () -> {
            open.forEach(expected::assertIsSeenBy);
            expected.assertIsSeenAt(target);
        };
        try {
            CompletableFuture.runAsync(readers, Thread.ofPlatform().daemon()::start)
                    .get(READER_TIMEOUT_SECONDS, TimeUnit.SECONDS);
            return READERS_AGREE;
        } catch (ExecutionException | InterruptedException | TimeoutException failure) {
            return failure.toString().replaceAll("\\s+", " ");
        }
    }
}
