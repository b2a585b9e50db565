package io.bitgrove.store.internal.platform;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Open file description (OFD) locks, which Linux has since 3.15 and macOS too. They belong to one opening of a file,
 * so they last when another class loader, or the application, opens and closes the same file. They conflict with the
 * JDK's locks as those do with each other. The JDK has no call for them, so this calls the C library.
 */
final class OpenFileLocks implements ByteLocks {
    private static final boolean MAC = OperatingSystem.CURRENT == OperatingSystem.MAC;

    // From each system's fcntl.h and errno.h.
    private static final int O_RDONLY = 0;
    private static final int O_RDWR = 2;
    private static final int O_CLOEXEC = MAC ? 0x100_0000 : 0x8_0000;
    private static final int F_OFD_GETLK = MAC ? 92 : 36;
    private static final int F_OFD_SETLK = MAC ? 90 : 37;
    private static final short F_RDLCK = (short) (MAC ? 1 : 0);
    private static final short F_WRLCK = (short) (MAC ? 3 : 1);
    private static final short F_UNLCK = 2;
    private static final int EINTR = 4;
    private static final int EACCES = 13;
    private static final int EAGAIN = MAC ? 35 : 11;

    // The offsets in struct flock. Its other fields, l_whence and l_pid, are 0.
    private static final int L_TYPE = MAC ? 20 : 0;
    private static final int L_START = MAC ? 0 : 8;
    private static final int L_LEN = MAC ? 8 : 16;
    private static final int FLOCK_BYTES = 32;

    private static final MemoryLayout CALL_STATE = Linker.Option.captureStateLayout();
    private static final @Nullable Library LIBRARY = Library.find();

    private final Library library;
    private final Arena arena = Arena.ofAuto();
    private final MemorySegment request = arena.allocate(FLOCK_BYTES, Long.BYTES);
    private final MemorySegment callState = arena.allocate(CALL_STATE);
    private int descriptor;

    /**
     * The functions that are needed. Making a method handle takes a new JVM tens of milliseconds, so one handle of the
     * shape {@code int f(long, long, ...)} calls all three; on these processors, surplus arguments are ignored.
     */
    private record Library(MethodHandle caller, MemorySegment open, MemorySegment fcntl, MemorySegment close) {
        /** Null on other systems, and where the JVM denies native access. */
        @SuppressWarnings("restricted")
        static @Nullable Library find() {
            if (!(MAC || OperatingSystem.CURRENT == OperatingSystem.LINUX)
                    || !Set.of("amd64", "x86_64", "aarch64").contains(System.getProperty("os.arch", ""))) {
                return null;
            }
            try {
                Linker linker = Linker.nativeLinker();
                return new Library(
                        linker.downcallHandle(
                                FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG),
                                Linker.Option.firstVariadicArg(2),
                                Linker.Option.captureCallState("errno")),
                        linker.defaultLookup().findOrThrow("open"),
                        linker.defaultLookup().findOrThrow("fcntl"),
                        linker.defaultLookup().findOrThrow("close"));
            } catch (IllegalCallerException denied) {
                return null;
            }
        }
    }

    private OpenFileLocks(Library library, Path file, boolean writable) {
        this.library = library;
        try (Arena temporary = Arena.ofConfined()) {
            MemorySegment name = temporary.allocateFrom(JAVA_BYTE, nameOf(file));
            descriptor = call(library.open(), name.address(), O_CLOEXEC | (writable ? O_RDWR : O_RDONLY), 0);
        }
    }

    /** Null where the system has no such locks, and if the file cannot be opened. */
    static @Nullable OpenFileLocks tryOpen(Path file, boolean writable) {
        if (LIBRARY == null) {
            return null;
        }
        OpenFileLocks locks = new OpenFileLocks(LIBRARY, file, writable);
        if (locks.descriptor < 0) {
            return null;
        }
        if (!locks.control(F_OFD_GETLK, F_RDLCK, 0)) {
            locks.close();
            return null;
        }
        return locks;
    }

    @Override
    public boolean tryLock(long position, boolean shared) throws IOException {
        while (!control(F_OFD_SETLK, shared ? F_RDLCK : F_WRLCK, position)) {
            int error = callState.get(JAVA_INT, CALL_STATE.byteOffset(MemoryLayout.PathElement.groupElement("errno")));
            if (error == EAGAIN || error == EACCES) {
                return false;
            }
            if (error != EINTR) {
                throw new IOException("the file system has refused a lock, with error number " + error);
            }
        }
        return true;
    }

    @Override
    public void unlock(long position) {
        control(F_OFD_SETLK, F_UNLCK, position);
    }

    @Override
    public void close() {
        if (descriptor >= 0) {
            call(library.close(), descriptor, 0, 0);
            // The number may now be given to another file.
            descriptor = -1;
        }
    }

    /** Calls {@code fcntl} about one byte, and returns whether it succeeded. */
    private boolean control(int command, short type, long position) {
        request.fill((byte) 0);
        request.set(JAVA_SHORT, L_TYPE, type);
        request.set(JAVA_LONG, L_START, position);
        request.set(JAVA_LONG, L_LEN, 1);
        return call(library.fcntl(), descriptor, command, request.address()) == 0;
    }

    private int call(MemorySegment function, long first, long second, long third) {
        try {
            return (int) library.caller().invokeExact(function, callState, first, second, third);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** A path as a C string. Only its URI has the exact bytes, whatever the locale: each is itself, or {@code %XX}. */
    private static byte[] nameOf(Path file) {
        String escaped = file.toUri().getRawPath().replace("+", "%2B");
        return (URLDecoder.decode(escaped, StandardCharsets.ISO_8859_1) + '\0').getBytes(StandardCharsets.ISO_8859_1);
    }
}
