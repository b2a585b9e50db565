package io.bitgrove.index.internal.build;

import io.bitgrove.index.IndexKind;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.TagSets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Limits the indexes and filters that {@code auto} adds to a segment, which make it faster but are not needed. The smallest
 * are kept first.
 */
public final class SpaceBudget {
    /** They may take this many bits for each row, or the share below of the rest of the segment if that is more. */
    private static final int BITS_PER_ROW = 40;

    private static final double SHARE = 0.15;

    /** A segment with fewer rows keeps them all. */
    private static final int MIN_ROWS = 1 << 16;

    private record Extra(int column, Part part, int bytes) {}

    private SpaceBudget() {}

    /** The columns of one segment, less what exceeds the budget. */
    public static List<EncodedColumn> apply(TableSettings settings, int rowCount, List<EncodedColumn> columns) {
        List<Extra> extras = new ArrayList<>();
        long needed = 0;
        for (int column = 0; column < columns.size(); column++) {
            for (Map.Entry<Part, byte[]> part : columns.get(column).parts().entrySet()) {
                if (isOptional(settings, column, part.getKey())) {
                    extras.add(new Extra(column, part.getKey(), part.getValue().length));
                } else {
                    needed += part.getValue().length;
                }
            }
        }
        extras.sort(Comparator.comparingInt(Extra::bytes));
        double left = Math.max((double) rowCount * BITS_PER_ROW / Byte.SIZE, SHARE * needed);
        List<EncodedColumn> kept = new ArrayList<>(columns);
        for (Extra extra : extras) {
            left -= extra.bytes();
            if (left < 0 && rowCount >= MIN_ROWS) {
                kept.set(extra.column(), kept.get(extra.column()).without(extra.part()));
            }
        }
        return kept;
    }

    /** A column that is built again on its own keeps only those that it had. */
    public static EncodedColumn asBefore(
            TableSettings settings, int column, EncodedColumn rebuilt, SegmentColumn before) {
        EncodedColumn kept = rebuilt;
        for (Part part : rebuilt.parts().keySet()) {
            if (before.rowCount() >= MIN_ROWS && isOptional(settings, column, part) && !before.has(part)) {
                kept = kept.without(part);
            }
        }
        return kept;
    }

    private static boolean isOptional(TableSettings settings, int column, Part part) {
        return (part == Part.INDEX || part == Part.BLOCKS || part == Part.BLOOM)
                && column != settings.key()
                && settings.columns().get(column).index().equals(IndexKind.AUTO)
                && !TagSets.isTags(settings.column(column).type());
    }
}
