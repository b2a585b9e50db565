package io.bitgrove.codecs.internal.kernel;

/**
 * Comparisons and aggregates on packed unsigned codes, on all the fields of a word at once. A mask is a chunk of 1,024
 * words that selects rows, and is zero past the block's last.
 *
 * <p>To compare, set each field's top bit and subtract: the bit survives where there is no borrow. With fields of 4
 * bits, {@code 1_101 - 0_011 = 1_010} shows that 5 is at least 3.
 */
public interface PackedKernels {
    /** Keeps the rows whose code is from {@code first} to {@code last}, which both fit the block's width. */
    void keepBetween(PackedBlock codes, long first, long last, long[] mask);

    /** Writes the sum of the selected rows' codes, as {@code sum[0] + (sum[1] << 32)}. */
    void sum(PackedBlock codes, long[] mask, long[] sum);

    /** The smallest or the largest code of the selected rows, of which there is at least one. */
    long extreme(PackedBlock codes, long[] mask, boolean largest);

    /**
     * Writes the codes of the selected rows, in order, for fields of at most 32 bits. The selection has {@link
     * SliceKernels#DECODED_WORDS} words, and starts at {@code firstRow}. It needs {@link SliceKernels#DECODING_SLACK} more room.
     */
    void decode(PackedBlock codes, int firstRow, long[] selection, int[] decoded);
}
