package io.bitgrove.codecs.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.codecs.Placement;
import io.bitgrove.codecs.Shape;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Both twins against unsigned comparisons of the codes themselves. */
class SliceKernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    static Stream<Arguments> layouts() {
        int[][] slicesAndWords = {{0, 16}, {1, 16}, {3, 1024}, {5, 48}, {13, 32}, {33, 16}, {63, 16}, {64, 32}};
        return Arrays.stream(slicesAndWords)
                .flatMap(layout -> Stream.of(
                        Arguments.of(ScalarSliceKernels.INSTANCE, Placement.HEAP, layout[0], layout[1]),
                        Arguments.of(ScalarSliceKernels.INSTANCE, Placement.NATIVE, layout[0], layout[1]),
                        Arguments.of(new VectorSliceKernels(), Placement.NATIVE, layout[0], layout[1]),
                        Arguments.of(new VectorSliceKernels(), Placement.NATIVE_UNALIGNED, layout[0], layout[1])));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void agreesWithTheCodes(SliceKernels kernels, Placement placement, int sliceCount, int words) {
        long largest = sliceCount == 0 ? 0 : -1L >>> -sliceCount;
        // Neighbours of a few values, so that comparisons are decided by low slices as well as high ones.
        long[] centres = {0, largest, random.nextLong(), random.nextLong()};
        long[] codes = new long[words * Long.SIZE];
        Arrays.setAll(codes, row -> (centres[random.nextInt(centres.length)] + random.nextInt(-4, 5)) & largest);
        SliceBlock slices = slice(codes, sliceCount, placement);

        long[] bounds = {0, -1, 1L << (sliceCount - 1), codes[0], codes[1] & -4, codes[2] | ~largest};
        for (int i = 0; i < (words == Words.PER_CHUNK ? 3 : bounds.length); i++) {
            long bound = bounds[i];
            long end = bounds[random.nextInt(bounds.length)];
            LongPredicate atLeast = code -> Long.compareUnsigned(code, bound & largest) >= 0;
            check(codes, mask -> kernels.keepEqual(slices, bound, mask), code -> code == (bound & largest));
            check(codes, mask -> kernels.keepAtLeast(slices, bound, false, mask), atLeast);
            check(codes, mask -> kernels.keepAtLeast(slices, bound, true, mask), atLeast.negate());
            check(
                    codes,
                    mask -> kernels.keepBetween(slices, bound, end, mask),
                    atLeast.and(code -> Long.compareUnsigned(code, end & largest) < 0));
        }

        BitSet rows = someRows(codes.length);
        int[] counts = new int[sliceCount];
        kernels.countPerSlice(slices, KernelsTest.words(rows), counts);
        int[] expected = new int[sliceCount];
        Arrays.setAll(
                expected,
                bit -> rows.stream().map(row -> (int) (codes[row] >>> bit) & 1).sum());
        assertThat(counts).isEqualTo(expected);
        if (sliceCount > 0) {
            checkBitsAndCodes(kernels, slices, codes);
        }
    }

    @Test
    void theVectorKernelsRefuseHeapSlices() {
        SliceBlock slices = slice(new long[SliceBlock.WORD_MULTIPLE * Long.SIZE], 1, Placement.HEAP);
        assertThatThrownBy(() -> new VectorSliceKernels().keepEqual(slices, 0, new long[Words.PER_CHUNK]))
                .isInstanceOf(IllegalArgumentException.class);
    }

    private void checkBitsAndCodes(SliceKernels kernels, SliceBlock slices, long[] codes) {
        int bit = random.nextInt(slices.count());
        for (boolean one : new boolean[] {true, false}) {
            check(
                    codes,
                    mask -> assertThat(kernels.keepBit(slices, bit, one, mask, mask))
                            .isEqualTo(BitSet.valueOf(mask).cardinality()),
                    code -> ((code >>> bit) & 1) == (one ? 1 : 0));
        }
        int words = Math.min(slices.words(), SliceKernels.DECODED_WORDS);
        int firstRow = (slices.words() - words) * Long.SIZE;
        int count = Math.min(Integer.SIZE, slices.count());
        int lowest = slices.count() - count;
        BitSet anywhere = someRows(codes.length);
        int[] listed = anywhere.stream()
                .filter(row -> row % 1000 < 300 || random.nextInt(40) == 0)
                .toArray();
        RowList list = new RowList();
        System.arraycopy(listed, 0, list.reset(listed.length), 0, listed.length);
        int[] gathered = new int[listed.length + SliceKernels.DECODING_SLACK];
        kernels.gather(slices.keepSlices(lowest, count), list, gathered);
        assertThat(Arrays.copyOf(gathered, listed.length))
                .isEqualTo(IntStream.of(listed)
                        .map(row -> (int) (codes[row] >>> lowest))
                        .toArray());

        BitSet rows = someRows(words * Long.SIZE);
        int[] decoded = new int[rows.cardinality() + SliceKernels.DECODING_SLACK];
        kernels.decode(slices.keepWords(slices.words() - words, words), KernelsTest.words(rows), decoded);
        assertThat(Arrays.copyOf(decoded, rows.cardinality()))
                .isEqualTo(rows.stream()
                        .map(row -> (int) (codes[firstRow + row] >>> lowest))
                        .toArray());
    }

    private void check(long[] codes, Consumer<long[]> kernel, LongPredicate keeps) {
        BitSet rows = someRows(codes.length);
        long[] mask = KernelsTest.words(rows);
        kernel.accept(mask);
        BitSet expected = new BitSet();
        rows.stream().filter(row -> keeps.test(codes[row])).forEach(expected::set);
        assertThat(mask).isEqualTo(KernelsTest.words(expected));
    }

    /** Half of the rows, less a stretch that is often long enough for the kernels to pass over. */
    private BitSet someRows(int count) {
        BitSet rows = Shape.DENSE.chunk(random).get(0, count);
        int gap = random.nextInt(2) * random.nextInt(count);
        rows.clear(gap, gap + random.nextInt(2500));
        return rows;
    }

    /** The slices end where their segment does. */
    private static SliceBlock slice(long[] codes, int sliceCount, Placement placement) {
        int offset = 64;
        byte[] bytes = new byte[offset + sliceCount * codes.length / Byte.SIZE];
        for (int bit = 0; bit < sliceCount; bit++) {
            for (int row = 0; row < codes.length; row++) {
                bytes[offset + (bit * codes.length + row) / Byte.SIZE] |=
                        (byte) (((codes[row] >>> bit) & 1) << (row & 7));
            }
        }
        SliceBlock slices = new SliceBlock();
        slices.set(placement.copyOf(MemorySegment.ofArray(bytes)), offset, sliceCount, codes.length / Long.SIZE);
        return slices;
    }
}
