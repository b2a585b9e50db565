package io.bitgrove.index.internal.verify;

import io.bitgrove.codecs.internal.kernel.PackedBlock;
import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.segment.CodeLayout;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.PackedCodes;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Slices;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.BitSet;

/** Reads every row's code, and checks the codes against the bounds that are recorded for them. */
final class CodesCheck {
    private final CodeLayout layout;
    private final BitSet nulls;
    private final long[] codes;

    private final long[] words = new long[Words.PER_CHUNK];

    private CodesCheck(SegmentColumn column, BitSet nulls) {
        layout = column.codes();
        this.nulls = nulls;
        for (int chunk = 0; chunk < Segment.chunksFor(column.rowCount()); chunk++) {
            checkStoredForm(chunk);
        }
        codes = CodeReader.readAll(layout);
    }

    static RowCodes read(SegmentColumn column, BitSet nulls) {
        CodesCheck check = new CodesCheck(column, nulls);
        CodeLayout layout = check.layout;
        long maxCode = column.header().maxCode();
        long smallest = RangeSet.MAX;
        long largest = 0;
        for (int chunk = 0; chunk < Segment.chunksFor(column.rowCount()); chunk++) {
            if (Long.compareUnsigned(layout.maxCode(chunk), maxCode) > 0) {
                throw new Fault(
                        "chunk " + chunk + " records codes up to " + Long.toUnsignedString(layout.maxCode(chunk))
                                + ", but the header's largest is " + Long.toUnsignedString(maxCode));
            }

            if (check.checkBounds(chunk)) {
                smallest = RangeSet.min(smallest, layout.minCode(chunk));
                largest = RangeSet.max(largest, layout.maxCode(chunk));
            }
        }
        if (smallest != 0 || largest != maxCode) {
            throw new Fault(
                    "the codes run from " + span(smallest, largest) + ", but the header says " + span(0, maxCode));
        }
        return new RowCodes(check.codes, nulls);
    }

    private void checkStoredForm(int chunk) {
        switch (layout) {
            case Slices slices -> checkSlices(slices, chunk);
            case PackedCodes packed -> checkSpareBits(packed, chunk);
        }
    }

    /** A scan reads whole slices, padding included, so all of that must be there. */
    private void checkSlices(Slices slices, int chunk) {
        for (int slice = 0; slice < slices.width(chunk); slice++) {
            if (!slices.isInOrder(chunk, slice)) {
                throw new Fault("a run-coded slice of chunk " + chunk + " is out of order");
            }
            slices.copySlice(chunk, slice, words);
        }
    }

    /** A stray bit in one field, even of no row, would upset a comparison of the next. */
    private static void checkSpareBits(PackedCodes packed, int chunk) {
        int bits = PackedBlock.fieldBitsFor(packed.width(chunk));
        long used = 0;
        for (int shift = 0; shift + bits <= Long.SIZE; shift += bits) {
            used |= CodeLayout.lowBits(packed.width(chunk)) << shift;
        }
        for (int word = packed.words(chunk) - 1; word >= 0; word--) {
            if ((packed.block(chunk).word(word) & ~used) != 0) {
                throw new Fault("word " + word + " of chunk " + chunk + " has a bit set between its codes");
            }
        }
    }

    /** Returns whether the chunk has a row that is not null. */
    private boolean checkBounds(int chunk) {
        long minCode = layout.minCode(chunk);
        long maxCode = layout.maxCode(chunk);
        long smallest = RangeSet.MAX;
        long largest = 0;
        boolean hasValue = false;
        int from = chunk * Words.CHUNK_BITS;
        int to = from + Segment.rowsIn(chunk, codes.length);
        for (int row = from; row < to; row++) {
            if (!nulls.get(row)) {
                hasValue = true;
                smallest = RangeSet.min(smallest, codes[row]);
                largest = RangeSet.max(largest, codes[row]);
            } else if (codes[row] != minCode) {
                throw new Fault("null row " + row + " does not hold the smallest code of its chunk");
            }
        }
        if (!hasValue) {
            smallest = minCode;
            largest = minCode;
        }
        if (smallest != minCode || largest != maxCode) {
            throw new Fault("the codes of chunk " + chunk + " run from " + span(smallest, largest) + ", but it records "
                    + span(minCode, maxCode));
        }
        return hasValue;
    }

    private static String span(long first, long last) {
        return Long.toUnsignedString(first) + " to " + Long.toUnsignedString(last);
    }
}
