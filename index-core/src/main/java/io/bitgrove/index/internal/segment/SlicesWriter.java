package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.Transposition;
import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.bytes.ByteWriter;

/** Writes the chunks of {@link Slices}. */
final class SlicesWriter {
    /** A slice is worth run coding if that leaves an eighth of it or less. */
    private static final int RUN_CODING_GAIN = 8;

    private final long[][] slices;
    private final char[] changes = new char[1 + Words.CHUNK_BYTES / RUN_CODING_GAIN / Character.BYTES];

    SlicesWriter(int rows, int width) {
        slices = new long[Transposition.fieldBits(width)][Slices.wordsFor(Segment.rowsIn(0, rows))];
    }

    /** Writes one chunk's slices, and returns a bit for each that is run-coded. */
    long write(long[] codes, int from, int to, int width, ByteWriter out) {
        int words = Slices.wordsFor(to - from);
        Transposition.toSlices(codes, from, to, width, slices, words);
        long runCoded = chooseRunCoded(width, words);

        for (long raw = ~runCoded & Slices.lowBits(width); raw != 0; raw &= raw - 1) {
            out.writeLongs(slices[Long.numberOfTrailingZeros(raw)], 0, words);
        }
        for (long rest = runCoded; rest != 0; rest &= rest - 1) {
            int count = findChanges(slices[Long.numberOfTrailingZeros(rest)], words);
            out.writeChars(changes, 1 + count);
        }
        return runCoded;
    }

    /** A chunk with run-coded slices is unpacked for every scan, so they are run-coded only if a third or more can be. */
    private long chooseRunCoded(int width, int words) {
        long runCoded = 0;
        for (int slice = 0; slice < width; slice++) {
            if (findChanges(slices[slice], words) >= 0) {
                runCoded |= 1L << slice;
            }
        }
        return 3 * Long.bitCount(runCoded) >= width ? runCoded : 0;
    }

    /** Fills {@link #changes} with a run-coded slice and returns their count; −1 if there are too many. */
    private int findChanges(long[] slice, int words) {
        int most = words * Long.BYTES / RUN_CODING_GAIN / Character.BYTES;
        int count = 0;
        long carry = 0;
        for (int i = 0; i < words; i++) {
            // 0b0111_1000 ^ 0b1111_0000 = 0b1000_1000: the bit changes at rows 3 and 7.
            for (long edges = slice[i] ^ ((slice[i] << 1) | carry); edges != 0; edges &= edges - 1) {
                if (count == most) {
                    return -1;
                }
                changes[++count] = (char) (i * Long.SIZE + Long.numberOfTrailingZeros(edges));
            }
            carry = slice[i] >>> 63;
        }
        changes[0] = (char) count;
        return count;
    }
}
