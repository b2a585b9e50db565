package io.bitgrove.store;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** In a JVM that {@link WatchedChild} has started: sees the calls that change files, and decides which fail. */
@SuppressWarnings("restricted")
final class FileCalls {
    static final int EIO = 5;
    static final int ENOSPC = 28;

    private static final List<FileCall.Kind> KINDS = List.of(FileCall.Kind.values());
    private static final FunctionDescriptor CALLBACK = FunctionDescriptor.of(
            JAVA_LONG, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG, ADDRESS);

    private static volatile Decider decider = FileCall::length;
    private static volatile Consumer<FileCall> observer = _ -> {};

    /** Is asked before each call, on the caller's thread. It must not throw, which would end the JVM. */
    interface Decider {
        /** Returns the call's length to allow it, less for a short write, or a negated error number. */
        int decide(FileCall call);
    }

    private FileCalls() {}

    /** Starts to watch a folder and all that is in it. The path must have no symbolic links. */
    static void watch(Path folder) throws Throwable {
        Linker linker = Linker.nativeLinker();
        Arena arena = Arena.global();
        MethodHandle onCall = MethodHandles.lookup().findStatic(FileCalls.class, "onCall", CALLBACK.toMethodType());
        MemorySegment watch = SymbolLookup.libraryLookup(Path.of(System.getenv("LD_PRELOAD")), arena)
                .findOrThrow("file_calls_watch");
        linker.downcallHandle(watch, FunctionDescriptor.ofVoid(ADDRESS, ADDRESS))
                .invoke(arena.allocateFrom(folder.toString()), linker.upcallStub(onCall, CALLBACK, arena));
    }

    /** Runs an action, whose calls the decider may fail. */
    static void decideDuring(Decider chosen, Runnable action) {
        decider = chosen;
        try {
            action.run();
        } finally {
            decider = FileCall::length;
        }
    }

    /** Runs an action, and shows the observer each call that has succeeded. */
    static void observeDuring(Consumer<FileCall> chosen, Runnable action) {
        observer = chosen;
        try {
            action.run();
        } finally {
            observer = _ -> {};
        }
    }

    /** Runs an action, and returns the calls that it attempted. */
    static List<FileCall> attemptedBy(Runnable action) {
        List<FileCall> calls = new CopyOnWriteArrayList<>();
        decideDuring(
                call -> {
                    calls.add(call);
                    return call.length();
                },
                action);
        return calls;
    }

    /** The library calls this before each call, and again if that has succeeded. */
    static long onCall(
            int isDone,
            int kindNumber,
            MemorySegment path,
            MemorySegment target,
            long inode,
            long offset,
            long length,
            MemorySegment written) {
        FileCall.Kind kind = KINDS.get(kindNumber);
        boolean hasBytes = isDone != 0 && kind == FileCall.Kind.WRITE;
        byte[] bytes = hasBytes ? written.reinterpret(length).toArray(JAVA_BYTE) : new byte[0];
        FileCall call = new FileCall(kind, pathAt(path), pathAt(target), inode, offset, (int) length, bytes);
        if (isDone == 0) {
            return decider.decide(call);
        }
        observer.accept(call);
        return 0;
    }

    private static Path pathAt(MemorySegment text) {
        return Path.of(text.reinterpret(Long.MAX_VALUE).getString(0)).normalize();
    }
}
