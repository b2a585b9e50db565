package io.bitgrove.index.internal.build;

import io.bitgrove.codecs.internal.kernel.PackedBlock;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.value.DecimalDoubles;

/**
 * Which layout {@code auto} takes. Slices filter and sum faster, and take no more room; packed codes give single rows
 * faster, the more so the wider they are. See "Layouts" in the performance page.
 */
final class LayoutChoice {
    /** Narrower codes are rebuilt from their slices about as fast. */
    private static final int MIN_WIDTH = 16;

    /** The most bits that packed codes may take for each bit that slices would. */
    private static final double MAX_GROWTH = 1.35;

    private LayoutChoice() {}

    /**
     * Yes for the wide codes of measured doubles, and of dictionaries, whose rows are read far more often than they are
     * compared by order. Not if they are in order, since a chunk's slices then leave out what its rows share.
     */
    static boolean prefersPacked(ColumnType type, CodedColumn column) {
        int width = ColumnHeader.widthOf(column.maxCode());
        boolean isMeasured = type.equals(ColumnType.DOUBLE) && column.scale() == DecimalDoubles.NONE;
        if (width < MIN_WIDTH
                || PackedBlock.fieldBitsFor(width) > MAX_GROWTH * width
                || (column.dictionary() == null && !isMeasured)) {
            return false;
        }
        long[] codes = column.codes();
        int jumps = 0;
        for (int row = 1; row < codes.length; row++) {
            jumps += (codes[row] ^ codes[row - 1]) >>> (width - Byte.SIZE) == 0 ? 0 : 1;
        }
        return jumps > codes.length / Byte.SIZE;
    }
}
