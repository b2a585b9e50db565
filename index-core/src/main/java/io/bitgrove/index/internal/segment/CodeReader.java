package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.SliceBlock;
import io.bitgrove.codecs.internal.kernel.SliceKernels;
import io.bitgrove.codecs.internal.kernel.Words;
import java.util.Arrays;

/** Rebuilds the codes of {@link SelectedRows} from either layout. It belongs to one thread at a time. */
public final class CodeReader {
    public static final int BLOCK_WORDS = SliceKernels.DECODED_WORDS;
    public static final int BLOCK_ROWS = BLOCK_WORDS * Long.SIZE;

    /** The blocks in a chunk. */
    public static final int BLOCKS = Words.CHUNK_BITS / BLOCK_ROWS;

    /** Up to this many rows are read bit by bit, which unpacks no run-coded slice. */
    private static final int FEW_ROWS = 16;

    private final SliceBuffer buffer = new SliceBuffer();
    private long[] wide = {};
    private int[] narrow = {};

    /** Reads the code of every row of a segment's column. */
    public static long[] readAll(CodeLayout layout) {
        CodeReader reader = new CodeReader();
        SelectedRows rows = new SelectedRows();
        long[] all = new long[layout.rowCount];
        long[] some = new long[Math.min(all.length, BLOCK_ROWS)];
        for (int chunk = 0, next = 0; next < all.length; chunk++) {
            long[] mask = new long[Words.PER_CHUNK];
            Words.setRange(mask, 0, Segment.rowsIn(chunk, all.length));
            for (rows.start(mask); rows.next(); next += rows.size()) {
                reader.read(layout, chunk, rows, some);
                System.arraycopy(some, 0, all, next, rows.size());
            }
        }
        return all;
    }

    public void read(CodeLayout layout, int chunk, SelectedRows rows, long[] codes) {
        int count = rows.size();
        int width = layout.width(chunk);
        long prefix = layout.prefix(chunk);
        if (layout instanceof PackedCodes packed && width >= Integer.SIZE && rows.block >= 0 && count == BLOCK_ROWS) {
            packed.block(chunk).copyWords(rows.block * BLOCK_ROWS, count, codes);
            for (int i = 0; i < count && prefix != 0; i++) {
                codes[i] |= prefix;
            }
        } else if (goesRowByRow(layout, chunk, rows)) {
            layout.gather(chunk, rows.rows(), count, codes);
        } else {
            narrow = narrow.length == 0 ? new int[BLOCK_ROWS + SliceKernels.DECODING_SLACK] : narrow;
            int[] bits = narrow;
            Arrays.fill(codes, 0, count, prefix);
            for (int shift = 0; shift < width; shift += Integer.SIZE) {
                decode(layout, chunk, rows, shift, bits);
                for (int i = 0; i < count; i++) {
                    codes[i] |= Integer.toUnsignedLong(bits[i]) << shift;
                }
            }
        }
    }

    /** As {@link #read}, without the chunk's prefix, for a width below 32. It needs {@link SliceKernels#DECODING_SLACK} more room. */
    public void readNarrow(CodeLayout layout, int chunk, SelectedRows rows, int[] codes) {
        int count = rows.size();
        if (layout.width(chunk) == 0) {
            Arrays.fill(codes, 0, count, 0);
        } else if (!goesRowByRow(layout, chunk, rows)) {
            decode(layout, chunk, rows, 0, codes);
        } else {
            wide = wide.length < count ? new long[2 * count] : wide;
            layout.gather(chunk, rows.rows(), count, wide);
            long prefix = layout.prefix(chunk);
            for (int i = 0; i < count; i++) {
                codes[i] = (int) (wide[i] - prefix);
            }
        }
    }

    /** Lets go of the slices last read. */
    public void forget() {
        buffer.forget();
    }

    private static boolean goesRowByRow(CodeLayout layout, int chunk, SelectedRows rows) {
        return layout instanceof Slices
                ? rows.size() <= FEW_ROWS
                : rows.block < 0 || layout.width(chunk) >= Integer.SIZE;
    }

    /** Writes up to 32 bits of each code, from this one up. */
    private void decode(CodeLayout layout, int chunk, SelectedRows rows, int firstBit, int[] codes) {
        Kernels kernels = Kernels.current();
        if (!(layout instanceof Slices slices)) {
            kernels.packed().decode(((PackedCodes) layout).block(chunk), rows.block * BLOCK_ROWS, rows.bits, codes);
            return;
        }
        int count = Math.min(Integer.SIZE, slices.width(chunk) - firstBit);
        if (rows.block < 0) {
            kernels.slices().gather(slices.block(chunk, buffer).keepSlices(firstBit, count), rows.list(), codes);
            return;
        }
        int firstWord = rows.block * BLOCK_WORDS;
        SliceBlock words =
                slices.block(chunk, firstWord, Math.min(BLOCK_WORDS, slices.words(chunk) - firstWord), buffer);
        kernels.slices().decode(words.keepSlices(firstBit, count), rows.bits, codes);
    }
}
