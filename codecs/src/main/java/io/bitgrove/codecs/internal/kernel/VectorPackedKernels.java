package io.bitgrove.codecs.internal.kernel;

import static io.bitgrove.codecs.internal.kernel.Vectors.LANES;
import static io.bitgrove.codecs.internal.kernel.Vectors.LONGS;
import static io.bitgrove.codecs.internal.kernel.Vectors.ORDER;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.L2I;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.foreign.MemorySegment;
import java.util.stream.LongStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels for packed codes in the Vector API; each lane takes one word of a stripe. Sums and extremes of 64-bit fields
 * are left to the scalar kernels, which read only the selected words.
 */
final class VectorPackedKernels implements PackedKernels {
    private static final VectorSpecies<Integer> HALF =
            VectorSpecies.of(int.class, VectorShape.forBitSize(LONGS.vectorBitSize() / 2));
    private static final VectorSpecies<Integer> EIGHT_INTS = IntVector.SPECIES_256;

    /** With fewer rows in a stripe of whole words, reading just theirs is quicker. */
    private static final int FEW_ROWS = 8;

    /** A word's place in its stripe, by that place. */
    private static final long[] PLACES = LongStream.range(0, Long.SIZE).toArray();

    /** Read from index {@code 32 - n}, it has all ones in the first {@code n} places: it blanks the lanes past a stripe. */
    private static final long[] FIRST_LANES = LongStream.range(0, 2 * Long.SIZE)
            .map(i -> i < Integer.SIZE ? -1 : 0)
            .toArray();

    @Override
    public void keepBetween(PackedBlock codes, long first, long last, long[] mask) {
        int bits = codes.fieldBits;
        if (bits == Long.SIZE) {
            keepWholeWords(codes, first, last, mask);
            return;
        }
        MemorySegment memory = codes.memory;
        Vectors.requireNative(memory);
        LongVector tops = LongVector.broadcast(LONGS, codes.ones << (bits - 1));
        LongVector firsts = LongVector.broadcast(LONGS, first * codes.ones);
        LongVector lasts = tops.or(last * codes.ones);
        for (int stripe = 0; stripe < codes.stripes; stripe++) {
            long rows = codes.rowsOf(stripe, mask);
            if (rows == 0) {
                continue;
            }
            LongVector passing = LongVector.zero(LONGS);
            for (int t = 0; t < bits; t += LANES) {
                LongVector words =
                        LongVector.fromMemorySegment(LONGS, memory, codes.offsetOf(stripe * bits + t), ORDER);
                passing = passing.or(words.or(tops)
                        .sub(firsts)
                        .and(lasts.sub(words))
                        .and(tops)
                        .and(LongVector.fromArray(LONGS, FIRST_LANES, Integer.SIZE - bits + t))
                        .lanewise(LSHR, bits - 1)
                        .lanewise(LSHL, LongVector.fromArray(LONGS, PLACES, t)));
            }
            codes.clear(stripe, rows & ~passing.reduceLanes(OR), mask);
        }
    }

    private static void keepWholeWords(PackedBlock codes, long first, long last, long[] mask) {
        MemorySegment memory = codes.memory;
        Vectors.requireNative(memory);
        // With their signs flipped, unsigned distances compare as signed ones.
        LongVector origins = LongVector.broadcast(LONGS, first ^ Long.MIN_VALUE);
        LongVector limits = LongVector.broadcast(LONGS, (last - first) ^ Long.MIN_VALUE);
        for (int stripe = 0; stripe < codes.stripes; stripe++) {
            if (Long.bitCount(mask[stripe]) < FEW_ROWS) {
                ScalarPackedKernels.keepWholeWords(codes, stripe, first, last, mask);
                continue;
            }
            long failing = 0;
            for (int t = 0; t < Long.SIZE; t += LANES) {
                failing |= LongVector.fromMemorySegment(LONGS, memory, codes.offsetOf(stripe * Long.SIZE + t), ORDER)
                                .sub(origins)
                                .compare(GT, limits)
                                .toLong()
                        << t;
            }
            mask[stripe] &= ~failing;
        }
    }

    @Override
    public void sum(PackedBlock codes, long[] mask, long[] sum) {
        int bits = codes.fieldBits;
        if (bits == Long.SIZE) {
            ScalarPackedKernels.INSTANCE.sum(codes, mask, sum);
            return;
        }
        long total = 0;
        for (int stripe = 0; stripe < codes.stripes; stripe += codes.stripesPerSum()) {
            total += sumStripes(codes, stripe, Math.min(codes.stripes, stripe + codes.stripesPerSum()), mask);
        }
        sum[0] = total;
        sum[1] = 0;
    }

    private static long sumStripes(PackedBlock codes, int from, int to, long[] mask) {
        MemorySegment memory = codes.memory;
        Vectors.requireNative(memory);
        int bits = codes.fieldBits;
        int lastShift = (codes.fields - 1) * bits;
        LongVector ones = LongVector.broadcast(LONGS, codes.ones);
        LongVector lower = LongVector.broadcast(LONGS, codes.lowerOfPairs());
        LongVector pairs = LongVector.zero(LONGS);
        LongVector lastFields = pairs;
        for (int stripe = from; stripe < to; stripe++) {
            long rows = codes.rowsOf(stripe, mask);
            for (int t = 0; t < bits && rows != 0; t += LANES) {
                LongVector selected = LongVector.broadcast(LONGS, rows)
                        .lanewise(LSHR, LongVector.fromArray(LONGS, PLACES, t))
                        .and(ones)
                        .and(LongVector.fromArray(LONGS, FIRST_LANES, Integer.SIZE - bits + t));
                LongVector words = LongVector.fromMemorySegment(LONGS, memory, codes.offsetOf(stripe * bits + t), ORDER)
                        .and(selected.lanewise(LSHL, bits - 1).sub(selected));
                pairs = pairs.add(words.and(lower))
                        .add(words.lanewise(LSHR, bits).and(lower));
                lastFields = lastFields.add(words.lanewise(LSHR, lastShift));
            }
        }
        return codes.totalOfPairs(pairs.reduceLanes(ADD)) + (lastFields.reduceLanes(ADD) & -(codes.fields & 1));
    }

    @Override
    public long extreme(PackedBlock codes, long[] mask, boolean largest) {
        int bits = codes.fieldBits;
        if (bits == Long.SIZE) {
            return ScalarPackedKernels.INSTANCE.extreme(codes, mask, largest);
        }
        MemorySegment memory = codes.memory;
        Vectors.requireNative(memory);
        long allCodes = (codes.ones << (bits - 1)) - codes.ones;
        long flip = largest ? allCodes : 0;
        LongVector ones = LongVector.broadcast(LONGS, codes.ones);
        LongVector tops = LongVector.broadcast(LONGS, codes.ones << (bits - 1));
        LongVector flips = LongVector.broadcast(LONGS, flip);
        LongVector best = LongVector.broadcast(LONGS, allCodes);
        for (int stripe = 0; stripe < codes.stripes; stripe++) {
            long rows = codes.rowsOf(stripe, mask);
            for (int t = 0; t < bits && rows != 0; t += LANES) {
                LongVector selected = LongVector.broadcast(LONGS, rows)
                        .lanewise(LSHR, LongVector.fromArray(LONGS, PLACES, t))
                        .and(ones)
                        .and(LongVector.fromArray(LONGS, FIRST_LANES, Integer.SIZE - bits + t));
                LongVector words = LongVector.fromMemorySegment(LONGS, memory, codes.offsetOf(stripe * bits + t), ORDER)
                        .lanewise(XOR, flips);
                LongVector better =
                        best.or(tops).sub(words).lanewise(LSHR, bits - 1).and(selected);
                best = best.lanewise(
                        XOR,
                        best.lanewise(XOR, words)
                                .and(better.lanewise(LSHL, bits - 1).sub(better)));
            }
        }
        long[] lanes = Buffers.get().first;
        best.intoArray(lanes, 0);
        long smallest = Long.MAX_VALUE;
        for (int lane = 0; lane < LANES; lane++) {
            smallest = Math.min(smallest, codes.smallestField(lanes[lane]));
        }
        return smallest ^ (flip & (-1L >>> -bits));
    }

    @Override
    public void decode(PackedBlock codes, int firstRow, long[] selection, int[] decoded) {
        if (!VectorDecoding.SUPPORTED) {
            ScalarPackedKernels.INSTANCE.decode(codes, firstRow, selection, decoded);
            return;
        }
        int[] all = Buffers.get().unpacked();
        int firstStripe = codes.stripeOf(firstRow);
        int lastRow = firstRow + SliceKernels.DECODED_WORDS * Long.SIZE - 1;
        unpack(codes, firstStripe, Math.min(codes.stripes, codes.stripeOf(lastRow) + 1), all);
        select(all, firstRow - firstStripe * codes.stripeRows, selection, decoded);
    }

    /** Rows are written in ascending order, so those of the next field overwrite what lanes past a stripe have left. */
    private static void unpack(PackedBlock codes, int from, int to, int[] all) {
        MemorySegment memory = codes.memory;
        Vectors.requireNative(memory);
        int bits = codes.fieldBits;
        int stripeRows = codes.stripeRows;
        LongVector codeBits = LongVector.broadcast(LONGS, -1L >>> -bits);
        int row = 0;
        for (int stripe = from; stripe < to; stripe++) {
            long start = codes.offsetOf(stripe * bits);
            for (int shift = 0; shift < stripeRows; shift += bits, row += bits) {
                for (int t = 0; t < bits; t += LANES) {
                    ((IntVector) LongVector.fromMemorySegment(LONGS, memory, start + (long) t * Long.BYTES, ORDER)
                                    .lanewise(LSHR, shift)
                                    .and(codeBits)
                                    .convertShape(L2I, HALF, 0))
                            .intoArray(all, row + t);
                }
            }
        }
    }

    private static void select(int[] all, int start, long[] selection, int[] decoded) {
        int count = 0;
        for (int word = 0; word < SliceKernels.DECODED_WORDS; word++) {
            long rows = selection[word];
            for (int row = 0; row < Long.SIZE; row += Byte.SIZE) {
                int selected = (int) (rows >>> row) & 0xFF;
                IntVector.fromArray(EIGHT_INTS, VectorPositions.BITS_OF_BYTE, selected * Byte.SIZE)
                        .selectFrom(IntVector.fromArray(EIGHT_INTS, all, start + word * Long.SIZE + row))
                        .intoArray(decoded, count);
                count += Integer.bitCount(selected);
            }
        }
    }
}
