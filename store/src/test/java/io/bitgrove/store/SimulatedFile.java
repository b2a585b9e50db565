package io.bitgrove.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A file's content, and what a power cut may leave of it. Each sector may hold any version that it has had since it
 * was last synced, and the file may have any length that it has had since then. Growth that was not written is zeros.
 */
final class SimulatedFile {
    private static final int SECTOR_BYTES = 512;

    /** Chooses among the versions of something that is not synced. */
    interface Survival {
        Survival LATEST = count -> count - 1;

        /** Returns a number below {@code count}: 0 is the version that was synced, and the last is the latest. */
        int choose(int count);
    }

    private byte[] content;

    /** For each sector that has changed since it was synced: its versions before the latest, oldest first. */
    private final NavigableMap<Integer, List<byte[]>> earlierVersions = new TreeMap<>();

    /** Oldest first; the last is the present length. */
    private final List<Integer> lengths = new ArrayList<>();

    /** A file whose content is on disk. */
    SimulatedFile(byte[] content) {
        this.content = content;
        lengths.add(content.length);
    }

    void write(int offset, byte[] bytes) {
        int end = offset + bytes.length;
        if (end > content.length) {
            setLength(end);
        }
        keepVersions(offset, end);
        System.arraycopy(bytes, 0, content, offset, bytes.length);
    }

    void setLength(int length) {
        keepVersions(length, content.length);
        content = Arrays.copyOf(content, length);
        lengths.add(length);
    }

    void sync() {
        earlierVersions.clear();
        lengths.subList(0, lengths.size() - 1).clear();
    }

    /** Syncs only the sectors that hold these bytes. */
    void sync(int offset, int length) {
        int end = offset + length;
        earlierVersions
                .subMap(offset / SECTOR_BYTES, Math.ceilDiv(end, SECTOR_BYTES))
                .clear();
        lengths.replaceAll(earlier -> Math.max(earlier, end));
    }

    byte[] afterPowerCut(Survival survival) {
        byte[] image = Arrays.copyOf(content, lengths.get(survival.choose(lengths.size())));
        earlierVersions.forEach((sector, versions) -> {
            int start = sector * SECTOR_BYTES;
            int chosen = survival.choose(versions.size() + 1);
            if (chosen < versions.size() && start < image.length) {
                System.arraycopy(versions.get(chosen), 0, image, start, Math.min(SECTOR_BYTES, image.length - start));
            }
        });
        return image;
    }

    private void keepVersions(int from, int to) {
        for (int sector = from / SECTOR_BYTES; from < to && sector * SECTOR_BYTES < to; sector++) {
            int start = sector * SECTOR_BYTES;
            earlierVersions
                    .computeIfAbsent(sector, _ -> new ArrayList<>())
                    .add(Arrays.copyOfRange(content, start, start + SECTOR_BYTES));
        }
    }
}
