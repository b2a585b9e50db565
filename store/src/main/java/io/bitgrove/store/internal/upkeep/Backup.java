package io.bitgrove.store.internal.upkeep;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.ZstdOutputStream;
import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.data.Envelope;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.folder.Disk;
import io.bitgrove.store.internal.folder.Faults;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.table.Snapshot;
import io.bitgrove.store.internal.table.StoredTable;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes a snapshot as one Zstd stream, big-endian. It names no file.
 *
 * <pre>
 * "bitgrove backup\n",  u32 the format of the index
 * for each value, the head last:  its key,  u32 length,  the value with its envelope
 * </pre>
 */
public final class Backup {
    public static final String MAGIC = "bitgrove backup\n";

    private Backup() {}

    public static void write(IndexFolder folder, Path archive) {
        try (StoredTable table = new StoredTable(folder);
                Snapshot snapshot = table.latest()) {
            Path target = Files.exists(archive) ? archive.toRealPath() : archive.toAbsolutePath();
            requireReplaceable(archive);
            Path parent = requireNonNull(target.getParent());
            if (!Files.isDirectory(parent)) {
                throw new NoSuchFileException(parent.toString());
            }
            Path partial = parent.resolve(".bitgrove-backup-" + UUID.randomUUID());
            try {
                Files.createFile(partial);
                if (Files.exists(target)) {
                    Disk.copyAccess(target, partial);
                }
                write(snapshot, partial);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
                syncName(archive, parent);
            } finally {
                Disk.deleteIfPossible(partial);
            }
        } catch (IOException failure) {
            throw Faults.failed(archive, "write the backup", failure);
        }
    }

    /** The stream of an archive, after its magic; null if the file is none. */
    public static @Nullable DataInputStream open(InputStream file) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(new ZstdInputStream(file)));
        try {
            if (new String(in.readNBytes(MAGIC.length()), StandardCharsets.US_ASCII).equals(MAGIC)) {
                return in;
            }
        } catch (ZstdIOException notZstd) {
            // Then it is no archive either.
        }
        in.close();
        return null;
    }

    /** The earlier backup of that name is gone by now, so this cannot be undone. */
    private static void syncName(Path archive, Path parent) {
        try {
            Disk.syncFolder(parent);
        } catch (IOException failure) {
            throw new StoreException(
                    archive,
                    "the backup is whole, but it is not known whether its name is on disk: " + Faults.reasonOf(failure),
                    failure);
        }
    }

    private static void requireReplaceable(Path archive) throws IOException {
        if (!Files.exists(archive)) {
            return;
        }
        if (Files.isRegularFile(archive) && !LockFile.isOpenHere(archive)) {
            try (InputStream file = Files.newInputStream(archive);
                    InputStream earlier = open(file)) {
                if (earlier != null || Files.size(archive) == 0) {
                    return;
                }
            }
        }
        throw new StoreException(archive, "this exists and is not a backup; choose another name");
    }

    private static void write(Snapshot snapshot, Path path) throws IOException {
        try (FileOutputStream file = new FileOutputStream(path.toFile());
                DataOutputStream out =
                        new DataOutputStream(new BufferedOutputStream(new ZstdOutputStream(file).setChecksum(true)))) {
            out.writeBytes(MAGIC);
            out.writeInt(snapshot.head().format());
            for (Map.Entry<Key, String> value : snapshot.values().entrySet()) {
                write(out, value.getKey(), snapshot.file().sealed(value.getKey(), value::getValue));
            }
            Head head = Head.first(
                    snapshot.head().format(),
                    snapshot.head().manifest(),
                    snapshot.head().log());
            write(out, Key.HEAD, Envelope.raw(Key.HEAD, head.encode()));
        }
        Disk.syncFile(path);
    }

    private static void write(DataOutputStream out, Key key, byte[] value) throws IOException {
        out.write(key.toArray());
        out.writeInt(value.length);
        out.write(value);
    }
}
