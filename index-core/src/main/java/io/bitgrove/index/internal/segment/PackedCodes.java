package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.PackedBlock;
import io.bitgrove.codecs.internal.kernel.Words;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;

/**
 * A column's codes side by side in words, so that a row's code is one load. After the table of {@link CodeLayout}, whose
 * flags are 0, each chunk has the words of a {@link PackedBlock} on a multiple of 64 bytes. Then come 64 zero bytes.
 */
public final class PackedCodes extends CodeLayout {
    private final PackedBlock[] blocks;

    PackedCodes(MemorySegment bytes, int rowCount) {
        super(bytes, rowCount);
        blocks = new PackedBlock[Segment.chunksFor(rowCount)];
        for (int chunk = 0; chunk < blocks.length; chunk++) {
            long offset = table[chunk * FIELDS + OFFSET];
            Objects.checkFromIndexSize(
                    offset, (long) (words(chunk) + PackedBlock.SLACK_WORDS) * Long.BYTES, bytes.byteSize());
            blocks[chunk] = new PackedBlock(bytes, offset, Math.max(1, width(chunk)), Segment.rowsIn(chunk, rowCount));
        }
    }

    /** For a chunk whose width is not 0. */
    public PackedBlock block(int chunk) {
        return blocks[chunk];
    }

    /** The number of words that a chunk has. */
    public int words(int chunk) {
        return width(chunk) == 0 ? 0 : PackedBlock.wordsFor(width(chunk), Segment.rowsIn(chunk, rowCount));
    }

    @Override
    public void keepBetween(int chunk, long first, long last, long[] mask, SliceBuffer buffer) {
        Kernels.current().packed().keepBetween(blocks[chunk], first - prefix(chunk), last - prefix(chunk), mask);
    }

    @Override
    public BigInteger sum(int chunk, long[] mask, SliceBuffer buffer) {
        long[] halves = new long[2];
        if (width(chunk) > 0) {
            Kernels.current().packed().sum(blocks[chunk], mask, halves);
        }
        return joinHalves(halves[0], halves[1]);
    }

    /** The smallest or the largest code of a mask that has a row. */
    public long extreme(int chunk, long[] mask, boolean largest) {
        return prefix(chunk)
                | (width(chunk) == 0 ? 0 : Kernels.current().packed().extreme(blocks[chunk], mask, largest));
    }

    @Override
    public void gather(int chunk, int[] rows, int count, long[] codes) {
        long prefix = prefix(chunk);
        if (width(chunk) == 0) {
            Arrays.fill(codes, 0, count, prefix);
            return;
        }
        PackedBlock block = blocks[chunk];
        if (width(chunk) >= Integer.SIZE) {
            for (int i = 0; i < count; i++) {
                codes[i] = prefix | block.word(rows[i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            codes[i] = prefix | block.code(rows[i]);
        }
    }

    @Override
    public double nanosToRead(int chunk, int rows) {
        return Math.min(3.0 * rows, 0.3 * Words.CHUNK_BITS + 0.1 * rows);
    }

    @Override
    public double nanosToSum(int chunk, double rows) {
        int bits = PackedBlock.fieldBitsFor(width(chunk));
        return 2000 + (bits == Long.SIZE ? rows : 0.4 * bits * Math.min(Words.PER_CHUNK, rows));
    }
}
