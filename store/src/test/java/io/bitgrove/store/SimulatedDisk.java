package io.bitgrove.store;

import static java.util.Objects.requireNonNull;

import io.bitgrove.store.SimulatedFile.Survival;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replays recorded calls, and writes out what a power cut may leave of a folder. A creation, a rename or a deletion is
 * durable once a folder that it changes has been synced; until then each may be lost, whatever becomes of the others.
 * A rename is atomic. Syncing a file does not sync its name.
 *
 * <p>Files and folders are numbered from 0, which is the root, because the system reuses the inodes of deleted ones.
 */
final class SimulatedDisk {
    private static final int ROOT = 0;

    private record Entry(int folder, String name) {}

    /** A creation has no {@code from}, and a deletion has no {@code to}. */
    private record NameChange(
            int number, @Nullable Entry from, @Nullable Entry to) {
        boolean changes(int folder) {
            return (from != null && from.folder() == folder) || (to != null && to.folder() == folder);
        }

        void applyTo(Map<Entry, Integer> entries) {
            if (to == null) {
                entries.remove(from, number);
            } else {
                // If an earlier rename was lost, the file is under an earlier name.
                entries.values().remove(number);
                entries.put(to, number);
            }
        }
    }

    private final Path root;
    private final Map<Long, Integer> numbersByInode = new HashMap<>();
    private final Map<Integer, SimulatedFile> files = new HashMap<>();
    private final Map<Entry, Integer> presentEntries = new HashMap<>();
    private final List<NameChange> nameChanges = new ArrayList<>();
    private final BitSet syncedNameChanges = new BitSet();
    private int nextNumber = ROOT + 1;

    /** Starts from what is in a real folder now, all of which counts as synced. */
    SimulatedDisk(Path root) throws IOException {
        this.root = root;
        numbersByInode.put(inodeOf(root), ROOT);
        addExisting(root);
        syncedNameChanges.set(0, nameChanges.size());
    }

    void replay(FileCall call) {
        switch (call.kind()) {
            case CREATE_FILE -> files.put(create(call.path(), call.inode()), new SimulatedFile(new byte[0]));
            case CREATE_FOLDER -> create(call.path(), call.inode());
            case WRITE -> fileOf(call).write(Math.toIntExact(call.offset()), call.bytes());
            case TRUNCATE -> fileOf(call).setLength(Math.toIntExact(call.offset()));
            case RENAME -> add(new NameChange(numberOf(call.path()), entryOf(call.path()), entryOf(call.target())));
            case DELETE -> add(new NameChange(numberOf(call.path()), entryOf(call.path()), null));
            case SYNC_FILE -> fileOf(call).sync();
            case SYNC_BYTES -> fileOf(call).sync(Math.toIntExact(call.offset()), call.length());
            case SYNC_FOLDER -> {
                // The folders around this disk's root are not simulated.
                if (call.path().startsWith(root)) {
                    syncFolder(requireNonNull(numbersByInode.get(call.inode())));
                }
            }
        }
    }

    /** Writes the files into a new folder, as they may be after a power cut now. */
    void writeImage(Path image, Survival ofNames, Survival ofContent) throws IOException {
        Map<Entry, Integer> entries = new LinkedHashMap<>();
        for (int change = 0; change < nameChanges.size(); change++) {
            if (syncedNameChanges.get(change) || ofNames.choose(2) == 1) {
                nameChanges.get(change).applyTo(entries);
            }
        }
        write(ROOT, image, entries, ofContent);
    }

    private void write(int number, Path path, Map<Entry, Integer> entries, Survival ofContent) throws IOException {
        SimulatedFile file = files.get(number);
        if (file != null) {
            Files.write(path, file.afterPowerCut(ofContent));
            return;
        }
        Files.createDirectory(path);
        for (Map.Entry<Entry, Integer> entry : entries.entrySet()) {
            if (entry.getKey().folder() == number) {
                write(entry.getValue(), path.resolve(entry.getKey().name()), entries, ofContent);
            }
        }
    }

    private void addExisting(Path folder) throws IOException {
        for (String name : Stores.namesIn(folder)) {
            Path path = folder.resolve(name);
            int number = create(path, inodeOf(path));
            if (Files.isDirectory(path)) {
                addExisting(path);
            } else {
                files.put(number, new SimulatedFile(Files.readAllBytes(path)));
            }
        }
    }

    private int create(Path path, long inode) {
        int number = nextNumber++;
        numbersByInode.put(inode, number);
        add(new NameChange(number, null, entryOf(path)));
        return number;
    }

    private void add(NameChange change) {
        nameChanges.add(change);
        change.applyTo(presentEntries);
    }

    private void syncFolder(int folder) {
        for (int change = 0; change < nameChanges.size(); change++) {
            if (nameChanges.get(change).changes(folder)) {
                syncedNameChanges.set(change);
            }
        }
    }

    private SimulatedFile fileOf(FileCall call) {
        return requireNonNull(files.get(numbersByInode.get(call.inode())), call::toString);
    }

    private Entry entryOf(Path path) {
        return new Entry(numberOf(path.getParent()), path.getFileName().toString());
    }

    private int numberOf(Path path) {
        return path.equals(root) ? ROOT : requireNonNull(presentEntries.get(entryOf(path)), path::toString);
    }

    private static long inodeOf(Path path) throws IOException {
        return (Long) Files.getAttribute(path, "unix:ino");
    }
}
