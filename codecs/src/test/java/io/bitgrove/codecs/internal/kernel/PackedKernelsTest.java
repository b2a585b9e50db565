package io.bitgrove.codecs.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackedKernelsTest {
    static IntStream widths() {
        return IntStream.rangeClosed(1, Long.SIZE);
    }

    @ParameterizedTest
    @MethodSource("widths")
    void everyKernelAgreesWithTheCodesThemselves(int width) {
        SplittableRandom random = new SplittableRandom(width);
        for (int rows : new int[] {1, random.nextInt(2, 9000), Words.CHUNK_BITS}) {
            long largest = -1L >>> -width;
            // The largest codes are the ones that could overflow a sum.
            boolean crowded = random.nextBoolean();
            long[] codes = random.longs(rows)
                    .map(bits -> crowded && bits % 16 != 0 ? largest : (bits >>> random.nextInt(3)) & largest)
                    .toArray();
            long[] words = PackedBlock.pack(codes, 0, rows, width);
            MemorySegment memory = Arena.ofAuto()
                    .allocate((long) (words.length + PackedBlock.SLACK_WORDS) * Long.BYTES)
                    .fill((byte) -1);
            MemorySegment.copy(words, 0, memory, LittleEndian.LONG, 0, words.length);
            PackedBlock block = new PackedBlock(memory, 0, width, rows);
            assertThat(IntStream.range(0, rows).mapToLong(block::code).toArray())
                    .isEqualTo(codes);
            for (double share : new double[] {0.002, 0.5, 1}) {
                BitSet selected = new BitSet();
                IntStream.range(0, rows)
                        .filter(_ -> random.nextDouble() < share)
                        .forEach(selected::set);
                selected.set(random.nextInt(rows));
                check(KernelSelector.get(false).packed(), block, codes, selected, random);
                check(Kernels.current().packed(), block, codes, selected, random);
            }
        }
    }

    private static void check(
            PackedKernels kernels, PackedBlock block, long[] codes, BitSet selected, SplittableRandom random) {
        long[] mask = Arrays.copyOf(selected.toLongArray(), Words.PER_CHUNK);
        long[] sorted = selected.stream()
                .mapToLong(row -> codes[row] ^ Long.MIN_VALUE)
                .sorted()
                .map(code -> code ^ Long.MIN_VALUE)
                .toArray();
        assertThat(kernels.extreme(block, mask, false)).isEqualTo(sorted[0]);
        assertThat(kernels.extreme(block, mask, true)).isEqualTo(sorted[sorted.length - 1]);

        long[] sum = new long[2];
        kernels.sum(block, mask, sum);
        BigInteger low = BigInteger.valueOf(
                LongStream.of(sorted).map(code -> code & 0xFFFF_FFFFL).sum());
        BigInteger high = BigInteger.valueOf(
                LongStream.of(sorted).map(code -> code >>> 32).sum());
        assertThat(BigInteger.valueOf(sum[1]).shiftLeft(32).add(BigInteger.valueOf(sum[0])))
                .isEqualTo(high.shiftLeft(32).add(low));

        int firstRow = random.nextInt(codes.length) / 4096 * 4096;
        if (block.fieldBits <= Integer.SIZE) {
            BitSet some = selected.get(firstRow, firstRow + 4096);
            int[] decoded = new int[some.cardinality() + SliceKernels.DECODING_SLACK];
            kernels.decode(block, firstRow, Arrays.copyOf(some.toLongArray(), SliceKernels.DECODED_WORDS), decoded);
            assertThat(Arrays.copyOf(decoded, some.cardinality()))
                    .isEqualTo(some.stream()
                            .map(row -> (int) codes[firstRow + row])
                            .toArray());
        }

        int from = random.nextInt(sorted.length);
        long first = sorted[from];
        long last = sorted[random.nextInt(from, sorted.length)];
        BitSet expected = new BitSet();
        selected.stream()
                .filter(row ->
                        Long.compareUnsigned(first, codes[row]) <= 0 && Long.compareUnsigned(codes[row], last) <= 0)
                .forEach(expected::set);
        kernels.keepBetween(block, first, last, mask);
        assertThat(BitSet.valueOf(mask)).isEqualTo(expected);
    }
}
