package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.bytes.ByteWriter;
import org.jspecify.annotations.Nullable;

/**
 * A partial state on its way to {@link Partitions}: a page for each partition, which has the groups whose keys hash to it.
 * A page has the number of its groups, their keys column by column, and then each accumulator's state for them.
 */
final class GroupPages {
    /** The numbers of the groups that exist, page by page. */
    final int[] groups;

    /** Where each page's groups start among those. */
    final int[] starts = new int[Partitions.COUNT + 1];

    final @Nullable ByteWriter[] pages = new ByteWriter[Partitions.COUNT];

    // By group.
    private final byte[] partitions;
    private final int[] places;

    /** For the first {@code count} of some ascending groups, each with its partition. A group takes about {@code bytesEach}. */
    GroupPages(int[] numbers, byte[] partitionOfEach, int count, int bytesEach) {
        groups = new int[count];
        partitions = new byte[count == 0 ? 0 : numbers[count - 1] + 1];
        places = new int[partitions.length];
        int[] counts = new int[pages.length];
        for (int i = 0; i < count; i++) {
            partitions[numbers[i]] = partitionOfEach[i];
            places[numbers[i]] = counts[Byte.toUnsignedInt(partitionOfEach[i])]++;
        }
        for (int partition = 0; partition < pages.length; partition++) {
            starts[partition + 1] = starts[partition] + counts[partition];
            if (counts[partition] > 0) {
                ByteWriter page = new ByteWriter(bytesEach * counts[partition] + 16);
                page.writeVarLong(counts[partition]);
                pages[partition] = page;
            }
        }
        for (int i = 0; i < count; i++) {
            groups[starts[Byte.toUnsignedInt(partitionOfEach[i])] + places[numbers[i]]] = numbers[i];
        }
    }

    /** Writes one group's state. */
    interface StateWriter {
        void write(int group, ByteWriter page);
    }

    /** Writes something for each group of each page. */
    void writeEach(StateWriter writer) {
        for (int partition = 0; partition < pages.length; partition++) {
            ByteWriter page = pages[partition];
            for (int i = starts[partition]; page != null && i < starts[partition + 1]; i++) {
                writer.write(groups[i], page);
            }
        }
    }

    /** Starts an entry of a list in which a group may have any number of them: its place in its page, plus one. */
    ByteWriter startEntry(int group) {
        ByteWriter page = requireNonNull(pages[Byte.toUnsignedInt(partitions[group])]);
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
