package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.store.RecordedSequence.Step;
import io.bitgrove.store.SimulatedFile.Survival;
import io.bitgrove.store.internal.folder.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The child of {@link PowerLossTest}. It is told a {@link SequencePlan}, a {@link StartingIndex}, a number for the
 * sequence, a number of cuts, and any kinds of call to leave out of the record. It records that sequence, and prints a
 * line for each cut: when it was, or what was wrong.
 */
final class PowerCuts {
    static final String WRONG = "WRONG";

    /** Of the operations' last runs without a fault. They tell where a fault can be injected. */
    private static final Map<Operation, List<FileCall>> USUAL_CALLS = new EnumMap<>(Operation.class);

    private final SequencePlan plan;
    private final int number;
    private final Random random;
    private final Path root;
    private final Path image;
    private final SimulatedDisk disk;
    private final SimulatedDisk completeDisk;
    private final RecordedSequence sequence;

    private PowerCuts(Path watched, Path archive, SequencePlan plan, StartingIndex start, int number)
            throws IOException {
        this.plan = plan;
        this.number = number;
        random = new Random((Ledger.SEED * 1_000_003 + number) * 0x9E3779B97F4A7C15L);
        root = watched.resolve("recorded");
        image = watched.resolve("image");
        Disk.deleteIfPossible(root);
        Path folder = root.resolve("index");
        Ledger ledger = start.create(folder);
        disk = new SimulatedDisk(root);
        completeDisk = new SimulatedDisk(root);
        sequence = new RecordedSequence(folder, ledger, archive);
    }

    public static void main(String[] arguments) throws Throwable {
        Path watched = Path.of(arguments[0]);
        FileCalls.watch(watched);
        Path archive = Operation.writeArchive(watched);
        for (String line = IO.readln(); line != null; line = IO.readln()) {
            List<String> order = List.of(line.split(" ", -1));
            PowerCuts cuts = new PowerCuts(
                    watched,
                    archive,
                    SequencePlan.valueOf(order.get(0)),
                    StartingIndex.valueOf(order.get(1)),
                    Integer.parseInt(order.get(2)));
            cuts.record();
            cuts.assertRecordIsComplete();
            cuts.cut(Integer.parseInt(order.get(3)), Set.copyOf(order.subList(4, order.size())));
            System.out.println(WatchedChild.END);
        }
    }

    private void record() {
        sequence.run(plan.attempts(random, USUAL_CALLS), random);
        if (plan == SequencePlan.WITHOUT_FAULTS) {
            for (Step step : sequence.steps()) {
                USUAL_CALLS.put(
                        step.operation(), List.copyOf(sequence.calls().subList(step.firstCall(), step.endCall())));
            }
        } else if (plan.followsAFailure()) {
            assertThat(sequence.steps().getFirst().outcome().verdict()).isNotEqualTo(Outcome.Verdict.DONE);
        }
    }

    /** If the library missed a way of changing files, the replayed files would differ from the real ones. */
    private void assertRecordIsComplete() throws IOException {
        sequence.calls().forEach(completeDisk::replay);
        Disk.deleteIfPossible(image);
        completeDisk.writeImage(image, Survival.LATEST, Survival.LATEST);
        assertThat(namesUnder(image)).isEqualTo(namesUnder(root));
        for (Path name : namesUnder(root)) {
            if (!Files.isDirectory(root.resolve(name))) {
                assertThat(image.resolve(name)).hasSameBinaryContentAs(root.resolve(name));
            }
        }
    }

    /** Spreads the cuts over the steps, unless the plan is about its last step. */
    private void cut(int cuts, Set<String> leftOut) throws IOException {
        List<Step> steps = sequence.steps();
        int replayed = 0;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            int count = cuts * (i + 1) / steps.size() - cuts * i / steps.size();
            List<Integer> moments = plan.followsAFailure()
                    ? momentsOfSyncs(step, i == steps.size() - 1 ? cuts : 0)
                    : randomMoments(step, count);
            for (int moment : moments) {
                for (; replayed < moment; replayed++) {
                    FileCall call = sequence.calls().get(replayed);
                    if (!leftOut.contains(call.kind().name())) {
                        disk.replay(call);
                    }
                }
                System.out.println(checkCut(step, moment));
            }
        }
    }

    /**
     * A moment is the number of calls that have been made. A third of them are just after the step, and a third just
     * before one of its syncs, when the most is unsynced.
     */
    private List<Integer> randomMoments(Step step, int count) {
        int[] syncs = syncsOf(step).toArray();
        List<Integer> moments = new ArrayList<>();
        for (int cut = 0; cut < count; cut++) {
            moments.add(
                    switch (random.nextInt(3)) {
                        case 0 -> random.nextInt(step.firstCall(), step.endCall() + 1);
                        case 1 -> syncs.length == 0 ? step.endCall() : syncs[random.nextInt(syncs.length)];
                        default -> step.endCall();
                    });
        }
        moments.sort(null);
        return moments;
    }

    /** The same number of cuts just before each sync of the step, and just after the step. */
    private List<Integer> momentsOfSyncs(Step step, int count) {
        int[] moments =
                IntStream.concat(syncsOf(step), IntStream.of(step.endCall())).toArray();
        return IntStream.range(0, count)
                .mapToObj(cut -> moments[cut * moments.length / count])
                .toList();
    }

    private IntStream syncsOf(Step step) {
        return IntStream.range(step.firstCall(), step.endCall())
                .filter(call -> sequence.calls().get(call).isSync());
    }

    private String checkCut(Step step, int moment) throws IOException {
        boolean hasEnded = moment == step.endCall();
        Disk.deleteIfPossible(image);
        disk.writeImage(image, randomSurvival(), randomSurvival());
        try {
            checkFormat(step, hasEnded);
            (hasEnded ? step.afterwards() : step.during()).forEach(this::checkImage);
            return hasEnded ? "after a step that was " + step.outcome().verdict() : "during a step";
        } catch (RuntimeException | AssertionError wrong) {
            String when = hasEnded
                    ? "after it"
                    : "before its call " + sequence.calls().get(moment);
            return "%s: seed %d, sequence %d, step %d, %s, whose caller was told \"%s\"; cut %s; %s"
                    .formatted(
                            WRONG,
                            Ledger.SEED,
                            number,
                            sequence.steps().indexOf(step) + 1,
                            step.operation(),
                            step.outcome().message(),
                            when,
                            wrong)
                    .replaceAll("\\s+", " ");
        }
    }

    /** A step of an upgrade takes effect whole or not at all. */
    private void checkFormat(Step step, boolean hasEnded) {
        if (!plan.formats().isEmpty()) {
            int index = sequence.steps().indexOf(step);
            assertThat(StoredFormat.of(image.resolve("index")))
                    .isIn(plan.formats().subList(hasEnded ? index + 1 : index, index + 2));
        }
    }

    private void checkImage(Path recorded, List<Content> allowed) {
        Path path = image.resolve(root.relativize(recorded));
        Content found = Content.foundAt(path, allowed);
        if (!Operation.isBackup(path)) {
            found.assertTakesAWrite(path);
        }
    }

    /** Loses everything that is not synced, or leaves to chance all, half or a little of it. */
    private Survival randomSurvival() {
        return switch (random.nextInt(4)) {
            case 0 -> _ -> 0;
            case 1 -> random::nextInt;
            case 2 -> count -> random.nextBoolean() ? random.nextInt(count) : count - 1;
            default -> count -> random.nextInt(20) == 0 ? random.nextInt(count) : count - 1;
        };
    }

    private static List<Path> namesUnder(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.map(folder::relativize).sorted().toList();
        }
    }
}
