package io.bitgrove.index.internal.verify;

import io.bitgrove.index.internal.segment.SegmentColumn;
import java.util.BitSet;

/** Checks that some row has each entry of a dictionary. Queries take its size for the number of distinct values. */
final class EntriesCheck {
    private EntriesCheck() {}

    /** The dictionary and the codes must have passed their own checks. */
    static void checkAllAreUsed(SegmentColumn column, RowCodes rows) {
        BitSet used = new BitSet();
        for (int row = rows.nextValue(0); row < rows.count(); row = rows.nextValue(row + 1)) {
            used.set((int) rows.codes()[row]);
        }
        int unused = used.nextClearBit(0);
        if (unused <= column.header().maxCode()) {
            throw new Fault("no row has entry " + unused + " of the dictionary");
        }
    }
}
