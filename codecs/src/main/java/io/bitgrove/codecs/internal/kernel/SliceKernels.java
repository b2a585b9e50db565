package io.bitgrove.codecs.internal.kernel;

/**
 * Comparisons and sums on bit-sliced unsigned codes, 64 rows to a word. A mask is a chunk of 1,024 words that selects
 * rows, and is zero past the slices' length. Only as many low bits of a bound count as there are slices.
 *
 * <p>Comparisons run from the least significant slice up. To test {@code code >= 0b10}, start from all ones, OR in
 * slice 0 (the bound has a 0 there, so a 1 wins), then AND in slice 1 (the bound has a 1, so a 0 loses).
 */
public interface SliceKernels {
    /** The longest slices that {@link #decode} takes: 32 of them stay in the first-level cache. */
    int DECODED_WORDS = 64;

    /** How many more codes {@link #decode} may write than are selected. */
    int DECODING_SLACK = 64;

    /** Keeps the rows whose code is {@code value}. */
    void keepEqual(SliceBlock slices, long value, long[] mask);

    /** Keeps the rows whose code is at least {@code bound}, or with {@code below}, the others. */
    void keepAtLeast(SliceBlock slices, long bound, boolean below, long[] mask);

    /** Keeps the rows whose code is at least {@code low} and less than {@code end}. */
    void keepBetween(SliceBlock slices, long low, long end, long[] mask);

    /** Counts the selected rows in each slice. The sum of their codes is that of {@code counts[i] << i}. */
    void countPerSlice(SliceBlock slices, long[] mask, int[] counts);

    /** Writes to {@code kept}, which may be the mask, the selected rows that have a 1, or a 0, in one slice, and returns how many. */
    int keepBit(SliceBlock slices, int slice, boolean one, long[] mask, long[] kept);

    /** Writes the codes of the selected rows, in order. There are from 1 to 32 slices. */
    void decode(SliceBlock slices, long[] mask, int[] codes);

    /** As {@link #decode}, for a list of rows anywhere in the slices. */
    void gather(SliceBlock slices, RowList rows, int[] codes);

    /** With up to this many rows in {@link #DECODED_WORDS} words, {@link #gather} is quicker than {@link #decode}. */
    int rowsWorthGathering();

    /** The cost of a pass that counts bits, relative to other work: 1 if one instruction counts those of a whole vector. */
    double countingCost();
}
