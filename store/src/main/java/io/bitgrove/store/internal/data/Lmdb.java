package io.bitgrove.store.internal.data;

import static java.util.Objects.requireNonNullElse;

import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.folder.Faults;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.platform.PrivateThread;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import jnr.ffi.Pointer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.LmdbException;
import org.lmdbjava.LmdbNativeException;
import org.lmdbjava.Meta;

/** Loads the LMDB library, opens its environments, and explains what goes wrong with them. */
final class Lmdb {
    /** Read and write for all, less the user's umask. */
    private static final int FILE_MODE = 0b110_110_110;

    /** Builds of LMDB's development branch call themselves 0.9.90 or more, and have the page format of 1.0. */
    private static final int FIRST_PATCH_OF_NEXT_FORMAT = 90;

    private static @Nullable PointerProxy proxy;

    private Lmdb() {}

    /** Opens a data file, with a map of at least this size. The {@link LockFile} does the work of LMDB's own locks. */
    static Env<Pointer> open(Path folder, Path file, long mapSize, EnvFlags syncing) {
        return Env.create(load(folder))
                .setMapSize(mapSize)
                .open(file.toFile(), FILE_MODE, EnvFlags.MDB_NOSUBDIR, EnvFlags.MDB_NOLOCK, syncing);
    }

    /** Returns the proxy, once the library is known to work. */
    private static synchronized PointerProxy load(Path folder) {
        if (proxy == null) {
            requireKnownFormat(folder, loadLibrary(folder));
            proxy = new PointerProxy();
        }
        return proxy;
    }

    static StoreException failed(Path folder, LmdbException cause) {
        int code = cause instanceof LmdbNativeException system ? system.getResultCode() : 0;
        String reason = switch (code) {
            case 28, 112, 122 -> Faults.DISK_FULL;
            case 27 -> Faults.FILE_TOO_LARGE;
            // LMDB reports a write that was cut short as this too.
            case 5 -> "the disk is full or failing (input/output error)";
            case 1, 13, 30 -> "permission denied";
            default -> String.valueOf(cause.getMessage());
        };
        return Faults.notCommitted(folder, reason, cause);
    }

    /**
     * The binding unpacks its native libraries in static initialisers, which fail for good if their thread is
     * interrupted, or has a context class loader that cannot see the jars.
     */
    private static Meta.Version loadLibrary(Path folder) {
        try {
            return PrivateThread.call("bitgrove-load-lmdb", Meta::version);
        } catch (ExecutionException failed) {
            Throwable cause = requireNonNullElse(failed.getCause(), failed);
            throw new StoreException(
                    folder,
                    "cannot load the LMDB library (" + requireNonNullElse(cause.getCause(), cause)
                            + "); if the temporary folder is full or mounted noexec, "
                            + "set -Dlmdbjava.extract.dir and -Djffi.extract.dir to another",
                    cause);
        }
    }

    /** We read LMDB's pages ourselves, and know only the format of 0.9. */
    private static void requireKnownFormat(Path folder, Meta.Version version) {
        if (version.major != 0 || version.minor != 9 || version.patch >= FIRST_PATCH_OF_NEXT_FORMAT) {
            throw Faults.notCommitted(
                    folder,
                    "the LMDB library in use is version " + version.major + "." + version.minor + "." + version.patch
                            + ", and Bitgrove reads only the files of LMDB 0.9 (use lmdbjava 0.9.3, "
                            + "and set no -Dlmdbjava.native.lib)",
                    null);
        }
    }
}
