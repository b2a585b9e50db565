package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.Index;
import io.bitgrove.index.Transaction;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Key;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The first use of the store in a JVM that was started with no flag for it. */
class NewJvmTest {
    @TempDir
    Path temp;

    /** The state of the thread that makes a JVM's first write. */
    enum Caller {
        ORDINARY,
        INTERRUPTED_BEFORE,
        INTERRUPTED_THROUGHOUT,
        FOREIGN_CONTEXT_LOADER,
        NO_CONTEXT_LOADER
    }

    /** Makes a first write on such a thread and a second on an ordinary one, and prints whether the first committed. */
    static final class FirstWrite {
        public static void main(String[] arguments) throws Exception {
            Path folder = Path.of(arguments[0]);
            Caller caller = Caller.valueOf(arguments[1]);
            try (Index index = IndexStore.open(folder)) {
                FutureTask<Boolean> first = new FutureTask<>(() -> write(index, caller));
                Thread thread = Thread.ofPlatform().start(first);
                while (caller == Caller.INTERRUPTED_THROUGHOUT && thread.isAlive()) {
                    thread.interrupt();
                    LockSupport.parkNanos(100_000);
                }
                boolean committed = first.get();
                Work.APPEND.run(index, folder, 2);
                index.compact();
                IndexStore.backup(folder, folder.resolveSibling("backup"));
                System.out.println(committed);
            }
        }

        private static boolean write(Index index, Caller caller) {
            Thread thread = Thread.currentThread();
            try (Transaction transaction = index.begin()) {
                Work.SINGLE_ROW.write(transaction, 1);
                switch (caller) {
                    case INTERRUPTED_BEFORE -> thread.interrupt();
                    case FOREIGN_CONTEXT_LOADER -> thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
                    case NO_CONTEXT_LOADER -> thread.setContextClassLoader(null);
                    default -> {}
                }
                transaction.commit();
                return true;
            } catch (CancellationException cancelled) {
                return false;
            }
        }
    }

    /** Prints whether stored slices have the class of allocated memory, and whether they end with their file. */
    static final class StoredMemory {
        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            MemorySegment slices;
            try (DataFile file = new DataFile(folder, Stores.dataFile(folder))) {
                slices = file.inPlace(Key.ofPart(1, 0, Part.CODES), () -> "slices");
            }
            System.out.println(slices.getClass() == Arena.ofAuto().allocate(1).getClass());
            System.out.println(!slices.scope().isAlive());
        }
    }

    /** Prints the number of rows. */
    static final class Reader {
        public static void main(String[] arguments) {
            try (Index index = IndexStore.open(Path.of(arguments[0]))) {
                System.out.println(index.rowCount());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theThreadOfTheFirstWriteDoesNotBreakLaterOnes(Caller caller) throws IOException {
        Path folder = temp.resolve("index");
        Ledger ledger = Work.build(folder, 0);
        try (Child child = new Child(temp, FirstWrite.class, folder, caller)) {
            boolean committed = Boolean.parseBoolean(child.line());
            if (caller != Caller.INTERRUPTED_BEFORE && caller != Caller.INTERRUPTED_THROUGHOUT) {
                assertThat(committed).isTrue();
            }
            Work.APPEND
                    .after(committed ? Work.SINGLE_ROW.after(ledger, 1) : ledger, 2)
                    .assertIsSoundIn(folder);
        }
    }

    /** A second class of memory would make the vector kernels slow until they had been compiled again. */
    @Test
    void storedSlicesHaveTheClassThatTheKernelsAreWarmedUpOn() throws IOException {
        try (Child child = new Child(temp, StoredMemory.class, Stores.build(temp.resolve("index"), 10_000))) {
            assertThat(child.lines()).containsExactly("true", "true");
        }
    }

    @Test
    void aReaderNeedsNoNativeAccess() throws IOException {
        Path folder = temp.resolve("index");
        Ledger ledger = Work.build(folder, 0);
        try (Index index = IndexStore.open(folder)) {
            ledger = Work.MULTI_ROW.run(index, folder, 1, ledger);
        }
        try (Child child = new Child(temp, List.of(), List.of("--illegal-native-access=deny"), Reader.class, folder)) {
            assertThat(child.line()).isEqualTo(String.valueOf(ledger.amounts().size()));
        }
    }
}
