package io.bitgrove.index.internal.plan;

import io.bitgrove.codecs.internal.kernel.PackedBlock;
import io.bitgrove.index.internal.segment.BitmapList;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.RangeSet;

/** The cost model. Its unit is the time to take one byte of a raw slice through a kernel. */
public final class Costs {
    /** Work worth sharing between threads: about 20 microseconds. */
    public static final double WORTH_SHARING = 1 << 20;

    /** A byte of a compressed bitmap is decoded by scalar code, where a raw one is a 64th of a vector. */
    private static final double COMPRESSED_BYTE = 24;

    /** A byte of packed codes takes several instructions more than one of a slice. */
    private static final double PACKED_BYTE = 3;

    private static final double OPENING_A_BITMAP = 3000;
    private static final double VISITING_A_CHUNK = 1000;

    /** Rebuilding one row's code and looking it up. */
    private static final double DECODING_A_ROW = 60;

    /** The rows that a kernel passes over together. */
    private static final int BLOCK_ROWS = 1024;

    /** After about this many slices a test for equality has ruled out every row of most blocks. */
    private static final int SLICES_TO_RULE_OUT = 12;

    /** About the share of blocks that a block filter lets through for one value. */
    static final double BLOCKS_PER_VALUE = 0.05;

    private Costs() {}

    /** One pass over a mask. */
    public static double ofPass(int rows) {
        return rows / (double) Byte.SIZE;
    }

    public static double ofBitmap(BitmapList bitmaps, int number, int rows) {
        double perByte = bitmaps.codec(number).name().equals("plain") ? 1 : COMPRESSED_BYTE;
        return OPENING_A_BITMAP + VISITING_A_CHUNK * Segment.chunksFor(rows) + perByte * bitmaps.byteSize(number);
    }

    /** A comparison of the stored codes for each range of codes. */
    static double ofComparing(RangeSet codes, SegmentColumn column) {
        int width = column.header().width();
        if (column.isPacked()) {
            return codes.size()
                    * PACKED_BYTE
                    * (PackedBlock.fieldBitsFor(width) + Byte.SIZE)
                    * ofPass(column.rowCount());
        }
        double slices = 0;
        for (int range = 0; range < codes.size(); range++) {
            slices += 1 + (codes.first(range) == codes.last(range) ? Math.min(width, SLICES_TO_RULE_OUT) : width);
        }
        return slices * ofPass(column.rowCount());
    }

    static double ofDecoding(int rows) {
        return DECODING_A_ROW * rows;
    }

    /** The share of blocks that still have a row when this share of all rows is left. */
    static double shareOfBlocksWithAny(double shareOfRows) {
        return Math.min(1, shareOfRows * BLOCK_ROWS);
    }
}
