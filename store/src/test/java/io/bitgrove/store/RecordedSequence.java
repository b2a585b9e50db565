package io.bitgrove.store;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Index;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs operations one after another. Records the calls, and what a power cut at any of them may leave. */
final class RecordedSequence {
    /**
     * One operation, which made the calls from {@code firstCall} up to but not including {@code endCall}.
     *
     * @param during the contents that each index and backup may have after a power cut in the operation
     * @param afterwards likewise, once the operation has returned or thrown
     */
    record Step(
            Operation operation,
            Outcome outcome,
            int firstCall,
            int endCall,
            Map<Path, List<Content>> during,
            Map<Path, List<Content>> afterwards) {}

    private final List<FileCall> calls = Collections.synchronizedList(new ArrayList<>());
    private final List<Step> steps = new ArrayList<>();
    private final Map<Path, List<Content>> allowed = new TreeMap<>();
    private final Map<Path, Content> present = new TreeMap<>();
    private final Path folder;
    private final Path archive;

    /** @param folder has an index with the rows of the ledger */
    RecordedSequence(Path folder, Ledger ledger, Path archive) {
        this.folder = folder;
        this.archive = archive;
        present.put(folder, new Content(ledger));
        allowed.put(folder, List.of(new Content(ledger)));
    }

    /** The calls that succeeded. A sync that failed is not among them, and so makes nothing durable. */
    List<FileCall> calls() {
        return calls;
    }

    List<Step> steps() {
        return steps;
    }

    /** @param random chooses when the index is closed and opened again */
    void run(List<SequencePlan.Attempt> attempts, Random random) {
        FileCalls.observeDuring(calls::add, () -> {
            Index index = IndexStore.open(folder);
            for (SequencePlan.Attempt attempt : attempts) {
                Operation operation = attempt.operation();
                if (random.nextInt(4) == 0) {
                    index.close();
                    index = IndexStore.open(folder);
                }
                long step = steps.size() + 1L;
                runStep(index, operation, step, attempt.fault());
                // A second attempt at a new index or backup meets whatever the failed one has left.
                if (present.get(operation.target(folder, step)).equals(Content.NONE)) {
                    runStep(index, operation, step, null);
                }
            }
            index.close();
        });
    }

    private void runStep(Index index, Operation operation, long step, @Nullable InjectedFault fault) {
        Path target = operation.target(folder, step);
        Content before = present.getOrDefault(target, Content.NONE);
        Content after = operation.result(requireNonNull(present.get(folder).ledger()), step);
        List<Content> allowedBefore = allowed.getOrDefault(target, List.of(Content.NONE));
        List<Content> allowedDuring =
                Stream.concat(allowedBefore.stream(), Stream.of(after)).toList();
        allowed.put(target, allowedDuring);
        Map<Path, List<Content>> during = new TreeMap<>(allowed);

        int firstCall = calls.size();
        FileCalls.Decider decider = fault == null ? FileCall::length : fault;
        Outcome outcome = Outcome.of(decider, () -> operation.run(index, folder, step, archive));
        int endCall = calls.size();
        boolean hadFault = fault != null && fault.hasHappened();
        if (!hadFault && outcome.verdict() != Outcome.Verdict.DONE) {
            throw new AssertionError(operation + " failed without a fault: " + outcome.message());
        }

        // A result that is not known stays in doubt until a later operation on that target is done.
        allowed.put(
                target,
                switch (outcome.verdict()) {
                    case DONE -> List.of(after);
                    case NOT_DONE -> allowedBefore;
                    case NOT_KNOWN -> allowedDuring;
                });
        present.put(target, Content.foundAt(target, outcome.allowed(before, after)));
        steps.add(new Step(operation, outcome, firstCall, endCall, during, new TreeMap<>(allowed)));
    }
}
