package io.bitgrove.codecs.internal.kernel;

import java.util.Arrays;

/** The slice kernels in plain Java: one pass over arrays per slice. */
final class ScalarSliceKernels implements SliceKernels {
    static final ScalarSliceKernels INSTANCE = new ScalarSliceKernels();

    private ScalarSliceKernels() {}

    @Override
    public void keepEqual(SliceBlock slices, long value, long[] mask) {
        long[] slice = Buffers.get().input;
        for (int bit = 0; bit < slices.count && !Words.isEmpty(mask); bit++) {
            slices.copySlice(bit, slice);
            keep(mask, slice, ((value >>> bit) & 1) == 0, slices.words);
        }
        KernelSelector.noteScalarWork(slices.count);
    }

    @Override
    public void keepAtLeast(SliceBlock slices, long bound, boolean below, long[] mask) {
        Buffers buffers = Buffers.get();
        Arrays.fill(buffers.first, -1L);
        for (int bit = Long.numberOfTrailingZeros(bound); bit < slices.count; bit++) {
            slices.copySlice(bit, buffers.input);
            fold(buffers.first, buffers.input, bound >>> bit, slices.words);
        }
        keep(mask, buffers.first, below, slices.words);
        KernelSelector.noteScalarWork(slices.count);
    }

    @Override
    public void keepBetween(SliceBlock slices, long low, long end, long[] mask) {
        Buffers buffers = Buffers.get();
        Arrays.fill(buffers.first, -1L);
        Arrays.fill(buffers.second, -1L);
        for (int bit = Long.numberOfTrailingZeros(low | end); bit < slices.count; bit++) {
            slices.copySlice(bit, buffers.input);
            fold(buffers.first, buffers.input, low >>> bit, slices.words);
            fold(buffers.second, buffers.input, end >>> bit, slices.words);
        }
        keep(mask, buffers.first, false, slices.words);
        keep(mask, buffers.second, true, slices.words);
        KernelSelector.noteScalarWork(slices.count);
    }

    @Override
    public void countPerSlice(SliceBlock slices, long[] mask, int[] counts) {
        long[] slice = Buffers.get().input;
        for (int bit = 0; bit < slices.count; bit++) {
            slices.copySlice(bit, slice);
            counts[bit] = ScalarKernels.andCount(mask, slice, slices.words);
        }
        KernelSelector.noteScalarWork(slices.count);
    }

    @Override
    public int keepBit(SliceBlock slices, int slice, boolean one, long[] mask, long[] kept) {
        long[] bits = Buffers.get().input;
        slices.copySlice(slice, bits);
        System.arraycopy(mask, 0, kept, 0, Words.PER_CHUNK);
        keep(kept, bits, !one, slices.words);
        KernelSelector.noteScalarWork(1);
        return ScalarKernels.INSTANCE.count(kept);
    }

    @Override
    public void decode(SliceBlock slices, long[] mask, int[] codes) {
        ScalarDecoding.decode(slices, mask, codes);
        KernelSelector.noteScalarWork(slices.count / 4);
    }

    @Override
    public void gather(SliceBlock slices, RowList list, int[] codes) {
        int[] rows = list.rows;
        int count = list.count;
        Arrays.fill(codes, 0, count, 0);
        // Two slices at a time; with an odd number, the last is taken twice.
        for (int low = 0; low < slices.count; low += 2) {
            int high = Math.min(low + 1, slices.count - 1);
            for (int i = 0; i < count; i++) {
                int row = rows[i];
                codes[i] |= (((int) (slices.word(low, row >>> 6) >>> row) & 1) << low)
                        | (((int) (slices.word(high, row >>> 6) >>> row) & 1) << high);
            }
        }
        KernelSelector.noteScalarWork(slices.count);
    }

    @Override
    public int rowsWorthGathering() {
        return 160;
    }

    @Override
    public double countingCost() {
        return 1.5;
    }

    private static void fold(long[] atLeast, long[] slice, long boundBits, int words) {
        if ((boundBits & 1) != 0) {
            ScalarKernels.and(atLeast, slice, words);
        } else {
            ScalarKernels.or(atLeast, slice, words);
        }
    }

    static void keep(long[] mask, long[] rows, boolean inverted, int words) {
        if (inverted) {
            ScalarKernels.andNot(mask, rows, words);
        } else {
            ScalarKernels.and(mask, rows, words);
        }
    }
}
