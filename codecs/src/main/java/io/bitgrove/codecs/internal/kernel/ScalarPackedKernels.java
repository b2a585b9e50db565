package io.bitgrove.codecs.internal.kernel;

/** The kernels for packed codes in plain Java. */
final class ScalarPackedKernels implements PackedKernels {
    static final ScalarPackedKernels INSTANCE = new ScalarPackedKernels();

    private ScalarPackedKernels() {}

    @Override
    public void keepBetween(PackedBlock codes, long first, long last, long[] mask) {
        int bits = codes.fieldBits;
        KernelSelector.noteScalarWork(bits);
        if (bits == Long.SIZE) {
            for (int stripe = 0; stripe < codes.stripes; stripe++) {
                keepWholeWords(codes, stripe, first, last, mask);
            }
            return;
        }
        long tops = codes.ones << (bits - 1);
        long firsts = first * codes.ones;
        long lasts = (last * codes.ones) | tops;
        for (int stripe = 0; stripe < codes.stripes; stripe++) {
            long rows = codes.rowsOf(stripe, mask);
            if (rows != 0) {
                long passing = 0;
                for (int t = 0; t < bits; t++) {
                    long word = codes.word(stripe * bits + t);
                    passing = (passing >>> 1) | (((word | tops) - firsts) & (lasts - word) & tops);
                }
                codes.clear(stripe, rows & ~passing, mask);
            }
        }
    }

    static void keepWholeWords(PackedBlock codes, int stripe, long first, long last, long[] mask) {
        long failing = 0;
        for (long rest = mask[stripe]; rest != 0; rest &= rest - 1) {
            long distance = codes.word(stripe * Long.SIZE + Long.numberOfTrailingZeros(rest)) - first;
            // The comparison is negative if the code is outside the range, and its sign then fills the word.
            failing |= rest & -rest & (Long.compareUnsigned(last - first, distance) >> 31);
        }
        mask[stripe] &= ~failing;
    }

    @Override
    public void sum(PackedBlock codes, long[] mask, long[] sum) {
        int bits = codes.fieldBits;
        KernelSelector.noteScalarWork(bits);
        if (bits == Long.SIZE) {
            sumWholeWords(codes, mask, sum);
            return;
        }
        long ones = codes.ones;
        long lower = codes.lowerOfPairs();
        int lastShift = (codes.fields - 1) * bits;
        long unpaired = -(codes.fields & 1);
        long total = 0;
        for (int stripe = 0; stripe < codes.stripes; ) {
            long pairs = 0;
            for (int end = Math.min(codes.stripes, stripe + codes.stripesPerSum()); stripe < end; stripe++) {
                long rows = codes.rowsOf(stripe, mask);
                for (int t = 0; t < bits && rows != 0; t++) {
                    // 0_001 << 3, less 0_001, is 0_111: a selected field's bits.
                    long selected = (rows >>> t) & ones;
                    long word = codes.word(stripe * bits + t) & ((selected << (bits - 1)) - selected);
                    pairs += (word & lower) + ((word >>> bits) & lower);
                    total += (word >>> lastShift) & unpaired;
                }
            }
            total += codes.totalOfPairs(pairs);
        }
        sum[0] = total;
        sum[1] = 0;
    }

    private static void sumWholeWords(PackedBlock codes, long[] mask, long[] sum) {
        long low = 0;
        long high = 0;
        for (int stripe = 0; stripe < codes.stripes; stripe++) {
            for (long rest = mask[stripe]; rest != 0; rest &= rest - 1) {
                long code = codes.word(stripe * Long.SIZE + Long.numberOfTrailingZeros(rest));
                low += code & 0xFFFF_FFFFL;
                high += code >>> Integer.SIZE;
            }
        }
        sum[0] = low;
        sum[1] = high;
    }

    @Override
    public long extreme(PackedBlock codes, long[] mask, boolean largest) {
        int bits = codes.fieldBits;
        KernelSelector.noteScalarWork(bits);
        if (bits == Long.SIZE) {
            return extremeOfWholeWords(codes, mask, largest);
        }
        long tops = codes.ones << (bits - 1);
        long best = tops - codes.ones;
        // Inverting the codes makes the largest the smallest.
        long flip = largest ? best : 0;
        for (int stripe = 0; stripe < codes.stripes; stripe++) {
            long rows = codes.rowsOf(stripe, mask);
            for (int t = 0; t < bits && rows != 0; t++) {
                long word = codes.word(stripe * bits + t) ^ flip;
                long better = ((best | tops) - word) & (rows << (bits - 1 - t)) & tops;
                best ^= (best ^ word) & (better - (better >>> (bits - 1)));
            }
        }
        return codes.smallestField(best) ^ (flip & (-1L >>> -bits));
    }

    private static long extremeOfWholeWords(PackedBlock codes, long[] mask, boolean largest) {
        // Either makes the wanted code the smallest signed number.
        long flip = largest ? Long.MAX_VALUE : Long.MIN_VALUE;
        long best = Long.MAX_VALUE;
        for (int stripe = 0; stripe < codes.stripes; stripe++) {
            for (long rest = mask[stripe]; rest != 0; rest &= rest - 1) {
                best = Math.min(best, codes.word(stripe * Long.SIZE + Long.numberOfTrailingZeros(rest)) ^ flip);
            }
        }
        return best ^ flip;
    }

    @Override
    public void decode(PackedBlock codes, int firstRow, long[] selection, int[] decoded) {
        int count = 0;
        for (int word = 0; word < SliceKernels.DECODED_WORDS; word++) {
            for (long rest = selection[word]; rest != 0; rest &= rest - 1) {
                decoded[count++] = (int) codes.code(firstRow + word * Long.SIZE + Long.numberOfTrailingZeros(rest));
            }
        }
        KernelSelector.noteScalarWork(codes.fieldBits / 4);
    }
}
