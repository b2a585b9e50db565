package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.SliceBlock;
import io.bitgrove.codecs.internal.kernel.SliceKernels;
import io.bitgrove.codecs.internal.kernel.Words;
import java.util.Arrays;

/**
 * Rebuilds the codes of chosen rows a block at a time: row by row where a block has few of them, and
 * otherwise by unpacking all of it. A selection has a bit for each row of the block. It belongs to one thread at a time.
 */
public final class CodeReader {
    public static final int BLOCK_WORDS = SliceKernels.DECODED_WORDS;
    public static final int BLOCK_ROWS = BLOCK_WORDS * Long.SIZE;

    /** The blocks in a chunk. */
    public static final int BLOCKS = Words.CHUNK_BITS / BLOCK_ROWS;

    /** Both costs grow with the width; they meet at about this many rows of a block. */
    private static final int ROWS_WORTH_TRANSPOSING = 32;

    /** The same point for packed codes. */
    private static final int ROWS_WORTH_UNPACKING = 512;

    private final SliceBuffer buffer = new SliceBuffer();
    private int[] fewRows = {};
    private long[] fewCodes = {};
    private int[] half = {};

    /** Copies one block of a chunk's mask to a selection, and returns its number of rows. */
    public static int select(long[] mask, int block, long[] selection) {
        int count = 0;
        for (int word = 0; word < BLOCK_WORDS; word++) {
            selection[word] = mask[block * BLOCK_WORDS + word];
            count += Long.bitCount(selection[word]);
        }
        return count;
    }

    /** Writes the codes of the {@code count} selected rows. */
    public void read(CodeLayout layout, int chunk, int block, long[] selection, int count, long[] codes) {
        int width = layout.width(chunk);
        if (width >= Integer.SIZE && count == BLOCK_ROWS && layout instanceof PackedCodes packed) {
            packed.block(chunk).copyWords(block * BLOCK_ROWS, count, codes);
            long prefix = layout.prefix(chunk);
            for (int i = 0; i < count; i++) {
                codes[i] |= prefix;
            }
            return;
        }
        if (goesRowByRow(layout, chunk, count)) {
            gather(layout, chunk, block, selection, count, codes);
            return;
        }
        half = half.length == 0 ? new int[BLOCK_ROWS + SliceKernels.DECODING_SLACK] : half;
        int[] bits = half;
        Arrays.fill(codes, 0, count, layout.prefix(chunk));
        for (int shift = 0; shift < width; shift += Integer.SIZE) {
            decode(layout, chunk, block, shift, selection, bits);
            for (int i = 0; i < count; i++) {
                codes[i] |= Integer.toUnsignedLong(bits[i]) << shift;
            }
        }
    }

    /** Writes the codes of a block's first {@code count} rows. */
    public void readFirst(CodeLayout layout, int chunk, int block, int count, long[] codes) {
        long[] selection = new long[BLOCK_WORDS];
        Words.setRange(selection, 0, count);
        read(layout, chunk, block, selection, count, codes);
    }

    /** As {@link #read}, without the chunk's prefix, for a width below 32. It needs {@link SliceKernels#DECODING_SLACK} more room. */
    public void readNarrow(CodeLayout layout, int chunk, int block, long[] selection, int count, int[] codes) {
        if (layout.width(chunk) == 0) {
            Arrays.fill(codes, 0, count, 0);
        } else if (!goesRowByRow(layout, chunk, count)) {
            decode(layout, chunk, block, 0, selection, codes);
        } else {
            fewCodes = fewCodes.length < count ? new long[2 * count] : fewCodes;
            gather(layout, chunk, block, selection, count, fewCodes);
            long prefix = layout.prefix(chunk);
            for (int i = 0; i < count; i++) {
                codes[i] = (int) (fewCodes[i] - prefix);
            }
        }
    }

    /** Lets go of the slices last read. */
    public void forget() {
        buffer.forget();
    }

    private static boolean goesRowByRow(CodeLayout layout, int chunk, int count) {
        return layout instanceof Slices
                ? count < ROWS_WORTH_TRANSPOSING
                : count < ROWS_WORTH_UNPACKING || layout.width(chunk) >= Integer.SIZE;
    }

    private void gather(CodeLayout layout, int chunk, int block, long[] selection, int count, long[] codes) {
        if (count > 0) {
            fewRows = fewRows.length < count ? new int[2 * count] : fewRows;
            Kernels.current().positions(selection, 0, BLOCK_WORDS, block * BLOCK_ROWS, fewRows, 0);
            layout.gather(chunk, fewRows, count, codes);
        }
    }

    private void decode(CodeLayout layout, int chunk, int block, int firstSlice, long[] selection, int[] codes) {
        if (!(layout instanceof Slices slices)) {
            Kernels.current()
                    .packed()
                    .decode(((PackedCodes) layout).block(chunk), block * BLOCK_ROWS, selection, codes);
            return;
        }
        int firstWord = block * BLOCK_WORDS;
        SliceBlock words =
                slices.block(chunk, firstWord, Math.min(BLOCK_WORDS, slices.words(chunk) - firstWord), buffer);
        Kernels.current()
                .slices()
                .decode(
                        words.keepSlices(firstSlice, Math.min(Integer.SIZE, words.count() - firstSlice)),
                        selection,
                        codes);
    }
}
