package io.bitgrove.codecs.internal.kernel;

import static io.bitgrove.codecs.internal.kernel.Vectors.BYTES;
import static io.bitgrove.codecs.internal.kernel.Vectors.LANES;
import static io.bitgrove.codecs.internal.kernel.Vectors.LONGS;
import static io.bitgrove.codecs.internal.kernel.Vectors.ORDER;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.BIT_COUNT;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import jdk.incubator.vector.LongVector;

/**
 * The slice kernels in the Vector API; the slices must be in native memory. While many rows are undecided, a comparison makes {@link VectorSlicePasses passes} over all of them. With few, it takes
 * two vectors of rows at a time through the slices, and moves on as soon as they are decided.
 */
final class VectorSliceKernels implements SliceKernels {
    /**
     * With more slices than this to read, a comparison starts at the top and stops once no row ties with the bound:
     * some 11 slices settle a block of evenly spread codes.
     */
    private static final int MANY_SLICES = 14;

    /** So many of those are taken in passes, which leaves about one row in 256 tied. */
    private static final int TOP_SLICES = 8;

    private static final int SAMPLED_WORDS = 16;
    private static final int ROWS_WORTH_GATHERING = 600;

    @Override
    public void keepEqual(SliceBlock slices, long value, long[] mask) {
        int bit = 0;
        for (; bit < slices.count && isDense(mask, slices.words); bit += VectorSlicePasses.SLICES) {
            VectorSlicePasses.keepEqual(slices, bit, value, mask);
        }
        if (bit < slices.count) {
            keepFewEqual(slices, bit, value, mask);
        }
    }

    private static void keepFewEqual(SliceBlock slices, int lowestBit, long value, long[] mask) {
        MemorySegment memory = slices.memory;
        Vectors.requireNative(memory);
        int count = slices.count;
        long stride = slices.stride;
        for (int i = 0; i < slices.words; i += 2 * LANES) {
            LongVector first = LongVector.fromArray(LONGS, mask, i);
            LongVector second = LongVector.fromArray(LONGS, mask, i + LANES);
            long offset = slices.offsetOf(lowestBit) + (long) i * Long.BYTES;
            for (int bit = lowestBit; bit < count; bit++) {
                // Low bits differ most from row to row, so a few slices usually rule out every row.
                if ((bit & 3) == 0 && !first.or(second).compare(NE, 0L).anyTrue()) {
                    break;
                }
                LongVector flips = LongVector.broadcast(LONGS, ((value >>> bit) & 1) - 1);
                first = first.and(LongVector.fromMemorySegment(LONGS, memory, offset, ORDER)
                        .lanewise(XOR, flips));
                second = second.and(LongVector.fromMemorySegment(LONGS, memory, offset + BYTES, ORDER)
                        .lanewise(XOR, flips));
                offset += stride;
            }
            first.intoArray(mask, i);
            second.intoArray(mask, i + LANES);
        }
    }

    @Override
    public void keepAtLeast(SliceBlock slices, long bound, boolean below, long[] mask) {
        // Where the bound ends in zeros, those slices would change nothing.
        int lowestBit = Long.numberOfTrailingZeros(bound);
        if (!isDense(mask, slices.words)) {
            compareFromTop(slices, slices.count - 1, bound, below, mask);
        } else if (slices.count - lowestBit > MANY_SLICES) {
            compareWide(slices, bound, below, mask);
        } else {
            long[] atLeast = Buffers.get().first;
            Arrays.fill(atLeast, -1L);
            for (int bit = lowestBit; bit < slices.count; bit += VectorSlicePasses.SLICES) {
                VectorSlicePasses.compare(slices, bit, bound, atLeast);
            }
            ScalarSliceKernels.keep(mask, atLeast, below, slices.words);
        }
    }

    /** Passes over the top slices find the rows that are surely beyond the bound, and the few that tie with it there. */
    private static void compareWide(SliceBlock slices, long bound, boolean below, long[] mask) {
        int lowestBit = slices.count - TOP_SLICES;
        Buffers buffers = Buffers.get();
        long[] tied = buffers.first;
        long[] above = buffers.second;
        // Starting from no rows asks for more than the bound, where starting from all asks for at least that.
        Arrays.fill(tied, -1L);
        Arrays.fill(above, 0L);
        for (int bit = lowestBit; bit < slices.count; bit += VectorSlicePasses.SLICES) {
            VectorSlicePasses.compareTwice(slices, bit, bound, tied, bound, above);
        }
        ScalarKernels.andNot(tied, above, slices.words);
        ScalarKernels.and(tied, mask, slices.words);
        compareFromTop(slices, lowestBit - 1, bound, false, tied);
        ScalarKernels.or(above, tied, slices.words);
        ScalarSliceKernels.keep(mask, above, below, slices.words);
    }

    /** Whether most words of a sample have a row. */
    private static boolean isDense(long[] mask, int words) {
        int occupied = 0;
        for (int i = 0; i < SAMPLED_WORDS; i++) {
            long word = mask[i * (words / SAMPLED_WORDS)];
            occupied += (int) ((word | -word) >>> 63);
        }
        return 4 * occupied >= 3 * SAMPLED_WORDS;
    }

    private static void compareFromTop(SliceBlock slices, int top, long bound, boolean below, long[] mask) {
        MemorySegment memory = slices.memory;
        Vectors.requireNative(memory);
        int lowestBit = Long.numberOfTrailingZeros(bound);
        long stride = slices.stride;
        LongVector flips = LongVector.broadcast(LONGS, below ? -1L : 0L);
        for (int i = 0; i < slices.words; i += 2 * LANES) {
            LongVector firstMask = LongVector.fromArray(LONGS, mask, i);
            LongVector secondMask = LongVector.fromArray(LONGS, mask, i + LANES);
            LongVector firstTied = firstMask;
            LongVector secondTied = secondMask;
            LongVector firstAbove = LongVector.zero(LONGS);
            LongVector secondAbove = firstAbove;
            long offset = slices.offsetOf(top) + (long) i * Long.BYTES;
            for (int bit = top; bit >= lowestBit; bit--) {
                if (((top - bit) & 3) == 0
                        && !firstTied.or(secondTied).compare(NE, 0L).anyTrue()) {
                    break;
                }
                // All ones where the bound has a 0, so that a row with a 1 is above it and a row with a 0 still ties.
                LongVector zeros = LongVector.broadcast(LONGS, ((bound >>> bit) & 1) - 1);
                LongVector firstBits = LongVector.fromMemorySegment(LONGS, memory, offset, ORDER);
                LongVector secondBits = LongVector.fromMemorySegment(LONGS, memory, offset + BYTES, ORDER);
                firstAbove = firstAbove.or(firstTied.and(firstBits).and(zeros));
                secondAbove = secondAbove.or(secondTied.and(secondBits).and(zeros));
                firstTied = firstTied.and(firstBits.lanewise(XOR, zeros));
                secondTied = secondTied.and(secondBits.lanewise(XOR, zeros));
                offset -= stride;
            }
            firstMask.and(firstAbove.or(firstTied).lanewise(XOR, flips)).intoArray(mask, i);
            secondMask.and(secondAbove.or(secondTied).lanewise(XOR, flips)).intoArray(mask, i + LANES);
        }
    }

    @Override
    public void keepBetween(SliceBlock slices, long low, long end, long[] mask) {
        int lowestBit = Long.numberOfTrailingZeros(low | end);
        if (slices.count - lowestBit > MANY_SLICES + MANY_SLICES / 4 || !isDense(mask, slices.words)) {
            // The second comparison finds the top slices in the cache.
            keepAtLeast(slices, low, false, mask);
            compareFromTop(slices, slices.count - 1, end, true, mask);
            return;
        }
        Buffers buffers = Buffers.get();
        Arrays.fill(buffers.first, -1L);
        Arrays.fill(buffers.second, -1L);
        for (int bit = lowestBit; bit < slices.count; bit += VectorSlicePasses.SLICES) {
            VectorSlicePasses.compareTwice(slices, bit, low, buffers.first, end, buffers.second);
        }
        ScalarKernels.and(mask, buffers.first, slices.words);
        ScalarKernels.andNot(mask, buffers.second, slices.words);
    }

    @Override
    public void countPerSlice(SliceBlock slices, long[] mask, int[] counts) {
        int bit = 0;
        for (; bit + 4 <= slices.count; bit += 4) {
            countFour(slices, bit, mask, counts);
        }
        for (; bit < slices.count; bit++) {
            counts[bit] = VectorKernels.andCountNative(mask, slices.memory, slices.offsetOf(bit), slices.words);
        }
    }

    @Override
    public int keepBit(SliceBlock slices, int slice, boolean one, long[] mask, long[] kept) {
        if (LANES < Long.BYTES) {
            // Narrower vectors have no instruction for counting bits, and lose to the JIT's aligned loops.
            return ScalarSliceKernels.INSTANCE.keepBit(slices, slice, one, mask, kept);
        }
        MemorySegment memory = slices.memory;
        Vectors.requireNative(memory);
        long start = slices.offsetOf(slice);
        LongVector flips = LongVector.broadcast(LONGS, one ? 0L : -1L);
        LongVector counts = LongVector.zero(LONGS);
        for (int i = 0; i < slices.words; i += LANES) {
            LongVector rows = LongVector.fromMemorySegment(LONGS, memory, start + (long) i * Long.BYTES, ORDER)
                    .lanewise(XOR, flips)
                    .and(LongVector.fromArray(LONGS, mask, i));
            rows.intoArray(kept, i);
            counts = counts.add(rows.lanewise(BIT_COUNT));
        }
        int count = (int) counts.reduceLanes(ADD);
        Arrays.fill(kept, slices.words, Words.PER_CHUNK, 0L);
        return count;
    }

    @Override
    public void decode(SliceBlock slices, long[] mask, int[] codes) {
        if (VectorDecoding.SUPPORTED) {
            VectorDecoding.decode(slices, mask, codes);
        } else {
            ScalarDecoding.decode(slices, mask, codes);
        }
    }

    @Override
    public void gather(SliceBlock slices, RowList rows, int[] codes) {
        if (VectorDecoding.SUPPORTED) {
            VectorGathering.gather(slices, rows, codes);
        } else {
            ScalarSliceKernels.INSTANCE.gather(slices, rows, codes);
        }
    }

    @Override
    public int rowsWorthGathering() {
        return VectorDecoding.SUPPORTED ? ROWS_WORTH_GATHERING : ScalarSliceKernels.INSTANCE.rowsWorthGathering();
    }

    @Override
    public double countingCost() {
        return LANES < Long.BYTES ? 2.5 : 1;
    }

    /** Each word of the mask is loaded once for four slices. */
    private static void countFour(SliceBlock slices, int bit, long[] mask, int[] counts) {
        MemorySegment memory = slices.memory;
        Vectors.requireNative(memory);
        long start = slices.offsetOf(bit);
        long stride = slices.stride;
        LongVector first = LongVector.zero(LONGS);
        LongVector second = first;
        LongVector third = first;
        LongVector fourth = first;
        for (int i = 0; i < slices.words; i += LANES) {
            LongVector rows = LongVector.fromArray(LONGS, mask, i);
            long offset = start + (long) i * Long.BYTES;
            first = first.add(LongVector.fromMemorySegment(LONGS, memory, offset, ORDER)
                    .and(rows)
                    .lanewise(BIT_COUNT));
            second = second.add(LongVector.fromMemorySegment(LONGS, memory, offset + stride, ORDER)
                    .and(rows)
                    .lanewise(BIT_COUNT));
            third = third.add(LongVector.fromMemorySegment(LONGS, memory, offset + 2 * stride, ORDER)
                    .and(rows)
                    .lanewise(BIT_COUNT));
            fourth = fourth.add(LongVector.fromMemorySegment(LONGS, memory, offset + 3 * stride, ORDER)
                    .and(rows)
                    .lanewise(BIT_COUNT));
        }
        counts[bit] = (int) first.reduceLanes(ADD);
        counts[bit + 1] = (int) second.reduceLanes(ADD);
        counts[bit + 2] = (int) third.reduceLanes(ADD);
        counts[bit + 3] = (int) fourth.reduceLanes(ADD);
    }
}
