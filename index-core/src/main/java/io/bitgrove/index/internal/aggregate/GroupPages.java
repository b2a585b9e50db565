package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.bytes.ByteWriter;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A partial state on its way to {@link Partitions}: a page for each partition, which has the groups whose keys hash to it.
 * A page has the number of its groups, their keys, and then each accumulator's state for them.
 */
final class GroupPages {
    /** The numbers of the groups that exist, ascending. */
    final int[] groups;

    final @Nullable ByteWriter[] pages = new ByteWriter[Partitions.COUNT];

    // By group.
    private final byte[] partitions;
    private final int[] places;

    GroupPages(int[] groups, IntUnaryOperator partitionOf) {
        this.groups = groups;
        partitions = new byte[groups.length == 0 ? 0 : groups[groups.length - 1] + 1];
        places = new int[partitions.length];
        int[] counts = new int[pages.length];
        for (int group : groups) {
            int partition = partitionOf.applyAsInt(group);
            partitions[group] = (byte) partition;
            places[group] = counts[partition]++;
        }
        for (int partition = 0; partition < pages.length; partition++) {
            if (counts[partition] > 0) {
                pages[partition] = new ByteWriter(16 * counts[partition]);
                pages[partition].writeVarLong(counts[partition]);
            }
        }
    }

    ByteWriter of(int group) {
        return requireNonNull(pages[Byte.toUnsignedInt(partitions[group])]);
    }

    /** Starts an entry of a list in which a group may have any number of them: its place in its page, plus one. */
    ByteWriter startEntry(int group) {
        ByteWriter page = of(group);
        page.writeVarLong(places[group] + 1);
        return page;
    }

    /** Ends such a list in every page, with a 0. */
    void endEntries() {
        for (ByteWriter page : pages) {
            if (page != null) {
                page.writeByte(0);
            }
        }
    }
}
