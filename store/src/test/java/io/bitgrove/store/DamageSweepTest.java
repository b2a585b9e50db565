package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.StoreException;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.store.internal.data.Manifest;
import io.bitgrove.store.internal.folder.DamageException;
import io.bitgrove.store.internal.folder.Disk;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.table.Snapshot;
import io.bitgrove.store.internal.table.StoredTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reads, verifies and writes damaged copies of an index. {@code -Dbitgrove.damages} says how many. */
class DamageSweepTest {
    private static final int DAMAGES = Integer.getInteger("bitgrove.damages", 100);

    @TempDir
    Path temp;

    enum Outcome {
        DETECTED,
        HARMLESS,
        /** A query or a write has met damage that verify has not. */
        MISSED,
        WRONG,
        /** The process has died, or thrown what it should not. */
        CRASH
    }

    /** How the undamaged index comes about. There are two, one commit apart, so that each meta page is the latest in one. */
    enum History {
        /** Gaps in the row ids, segments that share columns with earlier ones, free pages, and then a log. */
        FORMAT_2(Work.MULTI_ROW, Work.MULTI_ROW, Work.COMPACTION, Work.MERGE, Work.MULTI_ROW),
        /** Only adds to the log of the first release's index, so that it is a damaged copy that gets upgraded. */
        FORMAT_1(Work.MULTI_ROW);

        @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
        private final List<Work> steps;

        History(Work... first) {
            steps = Stream.concat(Stream.of(first), Collections.nCopies(30, Work.SINGLE_ROW).stream())
                    .toList();
        }

        Ledger create(Path folder) throws IOException {
            return this == FORMAT_1 ? FirstRelease.ledger(folder) : Work.build(folder, 0);
        }

        /** The write that is tried on a damaged copy. */
        Work workOn(int damage) {
            return this == FORMAT_1
                    ? List.of(Work.SINGLE_ROW, Work.MERGE, Work.COMPACTION).get(damage % 3)
                    : damage % 45 == 44 ? Work.MERGE : Work.SINGLE_ROW;
        }
    }

    private record Original(Path file, Ledger ledger) {
        static Original of(Path folder, History history, Ledger created, int parity) {
            Ledger ledger = created;
            for (int step = 1; step < history.steps.size() + parity; step++) {
                ledger = history.steps.get(step - 1).after(ledger, step);
            }
            return new Original(folder.resolve("original" + parity), ledger);
        }
    }

    /** Prints the outcome of each damage in a range. */
    static final class Examiner {
        public static void main(String[] arguments) throws IOException {
            History history = History.valueOf(arguments[3]);
            Ledger created = history.create(Path.of("created"));
            List<Original> originals = List.of(
                    Original.of(Path.of(arguments[0]), history, created, 0),
                    Original.of(Path.of(arguments[0]), history, created, 1));
            Path folder = Path.of("copy");
            for (int number = Integer.parseInt(arguments[1]); number < Integer.parseInt(arguments[2]); number++) {
                Original original = originals.get(number % 2);
                Damage damage = Damage.of(Files.readAllBytes(original.file()), number);
                Disk.deleteIfPossible(folder);
                Files.write(Files.createDirectory(folder).resolve("data-1.mdb"), damage.bytes());
                System.out.println(examine(folder, original.ledger(), history.workOn(number), 1000 + number));
            }
        }

        private static Outcome examine(Path folder, Ledger before, Work work, long step) {
            Outcome read = read(folder, before);
            boolean flagged = !IndexStore.verify(folder).isEmpty();
            Ledger after = before;
            boolean refused = false;
            try (Index index = IndexStore.open(folder)) {
                after = work.run(index, folder, step, before);
            } catch (StoreException damaged) {
                refused = true;
            }
            Outcome readAgain = read(folder, after);
            boolean spread = read == Outcome.HARMLESS && readAgain == Outcome.DETECTED;
            if (read == Outcome.WRONG || readAgain == Outcome.WRONG || spread) {
                return Outcome.WRONG;
            }
            if (flagged) {
                return Outcome.DETECTED;
            }
            return read == Outcome.DETECTED || refused ? Outcome.MISSED : Outcome.HARMLESS;
        }

        private static Outcome read(Path folder, Ledger expected) {
            try {
                return expected.isIn(folder) ? Outcome.HARMLESS : Outcome.WRONG;
            } catch (DamageException damaged) {
                return Outcome.DETECTED;
            }
        }
    }

    @ParameterizedTest
    @EnumSource(History.class)
    void damageIsDetectedOrHarmless(History history) throws IOException {
        List<byte[]> originals = buildOriginals(history);
        List<Outcome> outcomes = new ArrayList<>();
        while (outcomes.size() < DAMAGES) {
            try (Child child = new Child(temp, Examiner.class, temp, outcomes.size(), DAMAGES, history)) {
                // A dying JVM prints its report, each line of which starts with #.
                child.lines()
                        .takeWhile(line -> !line.startsWith("#"))
                        .forEach(line -> outcomes.add(Outcome.valueOf(line)));
            }
            if (outcomes.size() < DAMAGES) {
                outcomes.add(Outcome.CRASH);
                assertThat(Collections.frequency(outcomes, Outcome.CRASH))
                        .as("crashes up to damage %d", outcomes.size() - 1)
                        .isLessThan(10);
            }
        }

        Map<String, Map<Outcome, Integer>> tally = new TreeMap<>();
        List<String> failures = new ArrayList<>();
        for (int number = 0; number < DAMAGES; number++) {
            Damage damage = Damage.of(originals.get(number % 2), number);
            Outcome outcome = outcomes.get(number);
            for (String kind : List.of(damage.kind(), "all")) {
                tally.computeIfAbsent(kind, _ -> new EnumMap<>(Outcome.class)).merge(outcome, 1, Integer::sum);
            }
            if (outcome != Outcome.DETECTED && outcome != Outcome.HARMLESS) {
                failures.add(outcome + ": damage " + number + ", " + damage.kind() + " at " + damage.offset());
            }
        }
        tally.forEach((kind, counts) -> System.out.println(history + ", " + kind + ": " + counts));
        assertThat(failures).isEmpty();
        assertThat(outcomes).contains(Outcome.DETECTED, Outcome.HARMLESS);
    }

    private List<byte[]> buildOriginals(History history) throws IOException {
        Path folder = temp.resolve("index");
        Ledger created = history.create(folder);
        List<byte[]> originals = new ArrayList<>();
        try (Index index = IndexStore.open(folder)) {
            for (int step = 1; step <= history.steps.size(); step++) {
                history.steps.get(step - 1).run(index, folder, step);
                if (step >= history.steps.size() - 1) {
                    Original original = Original.of(temp, history, created, originals.size());
                    original.ledger().assertIsSoundIn(folder);
                    originals.add(Files.readAllBytes(Files.copy(Stores.dataFile(folder), original.file())));
                    assertThat(new PageMap(originals.getLast()).kinds()).containsExactly(PageMap.Kind.values());
                }
            }
        }
        if (history == History.FORMAT_1) {
            assertThat(StoredFormat.of(folder)).isEqualTo(StoredFormat.FORMAT_1);
        } else {
            assertHasEveryKindOfSegment(folder);
        }
        return originals;
    }

    private static void assertHasEveryKindOfSegment(Path folder) {
        try (StoredTable table = new StoredTable(new IndexFolder(folder));
                Snapshot snapshot = table.latest()) {
            assertThat(snapshot.head().log().records()).isGreaterThan(1);
            assertThat(Manifest.of(snapshot.version()).segments())
                    .hasSizeGreaterThan(2)
                    .anyMatch(ids -> ids.kept().containsKey(Table.ROW_ID));
            assertThat(snapshot.version().table().segments())
                    .anyMatch(
                            segment -> segment.span().lastRow() - segment.span().firstRow()
                                    >= segment.span().rowCount());
        }
    }
}
