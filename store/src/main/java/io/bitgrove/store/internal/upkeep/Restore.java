package io.bitgrove.store.internal.upkeep;

import com.github.luben.zstd.ZstdIOException;
import io.bitgrove.index.StoreException;
import io.bitgrove.store.internal.data.DataFile;
import io.bitgrove.store.internal.data.Envelope;
import io.bitgrove.store.internal.data.Head;
import io.bitgrove.store.internal.data.Key;
import io.bitgrove.store.internal.folder.Disk;
import io.bitgrove.store.internal.folder.Faults;
import io.bitgrove.store.internal.folder.IndexFolder;
import io.bitgrove.store.internal.folder.LockFile;
import io.bitgrove.store.internal.table.NewGeneration;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Makes an index of a {@link Backup}, trusting nothing in it. */
public final class Restore {
    private Restore() {}

    public static void run(Path archive, IndexFolder target, boolean replace) {
        if (Files.isDirectory(archive)) {
            throw new StoreException(archive, "not a backup: this is a folder");
        }
        if (LockFile.isOpenHere(archive)) {
            throw new StoreException(archive, "not a backup: this is the lock file of an index");
        }
        target.requireNoTransactionOnThisThread();
        List<Path> missing = Disk.missingFolders(target.path());
        try (InputStream file = Files.newInputStream(archive);
                DataInputStream in = Backup.open(file)) {
            if (in == null) {
                throw new StoreException(archive, "not a backup, or damaged at its start");
            }
            Head.requireFormat(archive, "the backup", in.readInt());
            // With the folder there, the new file is staged inside it and not beside it.
            makeFolders(target.path());
            try (NewGeneration generation = new NewGeneration(target)) {
                generation.finish(copy(archive, in, generation));
                requireSound(archive, generation);
                generation.publish(replace);
            }
        } catch (EOFException | ZstdIOException failure) {
            throw damaged(archive, "it is cut short, or cannot be decompressed");
        } catch (IOException failure) {
            throw Faults.failed(archive, "read the backup", failure);
        } finally {
            missing.forEach(Disk::deleteIfEmpty);
        }
    }

    private static void makeFolders(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw Faults.notCommitted(folder, failure);
        }
    }

    /** Returns the head, which comes last. */
    private static Head copy(Path archive, DataInputStream in, NewGeneration generation) throws IOException {
        long highestId = 0;
        while (true) {
            byte[] keyBytes = new byte[Key.BYTES];
            in.readFully(keyBytes);
            Key key = Key.from(ByteBuffer.wrap(keyBytes));
            int length = in.readInt();
            if (length > Runtime.getRuntime().maxMemory() / 3) {
                throw new StoreException(
                        archive,
                        "the backup has a value of " + length + " bytes: it is damaged, or needs a larger heap");
            }
            byte[] value = in.readNBytes(Math.max(0, length));
            if (!Envelope.isIntact(key, value)) {
                throw damaged(archive, value.length < length ? "it is cut short" : "a checksum does not match");
            }
            if (key.equals(Key.HEAD)) {
                Head head = headOf(archive, value);
                if (in.read() >= 0 || head.manifest() != highestId || highestId > Long.MAX_VALUE / 2) {
                    throw damaged(archive, "it has values that are not the index's");
                }
                // Any value that the manifest does not have is deleted by the first write.
                return new Head(
                        head.format(), 0, head.manifest(), head.log(), head.manifest() + 1, true, List.of(), false);
            }
            highestId = Math.max(highestId, key.id());
            generation.add(key, value);
        }
    }

    private static Head headOf(Path archive, byte[] value) {
        try {
            return Head.decode(archive, Envelope.contentOf(value));
        } catch (StoreException newerFormat) {
            throw newerFormat;
        } catch (RuntimeException malformed) {
            throw damaged(archive, "the head is malformed");
        }
    }

    private static void requireSound(Path archive, NewGeneration generation) {
        try (DataFile file = generation.read(archive)) {
            List<String> problems = Verifier.verify(file);
            if (!problems.isEmpty()) {
                throw damaged(archive, problems.getFirst());
            }
        }
    }

    private static StoreException damaged(Path archive, String detail) {
        return new StoreException(archive, "the backup is damaged: " + detail + "; nothing was restored");
    }
}
