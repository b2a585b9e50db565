package io.bitgrove.codecs.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds both twins to a test of one key at a time. The keys end where their array does. */
class ProbeKernelsTest {
    private static final int ROUNDS = 200;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("bitgrove.seed", 1));
    private final ProbeBuffer buffer = new ProbeBuffer();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKeyPassesIfItsWordHasAllItsBits(boolean vector) {
        ProbeKernels kernels = KernelSelector.get(vector).probes();
        for (int round = 0; round < ROUNDS; round++) {
            long[] words = random.longs(1 + round)
                    .map(word -> word | random.nextLong())
                    .toArray();
            int from = random.nextInt(10);
            long[] keys = random.longs(from + ProbeKernels.KEYS).toArray();
            long expected = 0;
            for (int i = 0; i < ProbeKernels.KEYS; i++) {
                long hash = ProbeHash.of(keys[from + i]);
                long missing = ProbeHash.bloomBits(hash) & ~words[ProbeHash.bucket(hash, words.length)];
                expected |= missing == 0 ? 1L << i : 0;
            }
            assertThat(kernels.testBloomFilter(words, keys, from, buffer)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHomeSlotHoldsTheKeyOrAnotherOrNone(boolean vector) {
        ProbeKernels kernels = KernelSelector.get(vector).probes();
        for (int round = 0; round < ROUNDS; round++) {
            // With three values in all, each outcome is common.
            long[] values = random.longs(3).toArray();
            long[] slots =
                    random.ints(1 + round, 0, 3).mapToLong(i -> values[i]).toArray();
            int from = random.nextInt(10);
            long[] keys = random.ints(from + ProbeKernels.KEYS, 0, 3)
                    .mapToLong(i -> values[i])
                    .toArray();
            long found = kernels.testHomeSlots(slots, slots.length, values[0], keys, from, buffer);
            for (int i = 0; i < ProbeKernels.KEYS; i++) {
                long key = keys[from + i];
                int home = ProbeHash.bucket(ProbeHash.of(key), slots.length);
                assertThat(buffer.homeSlot(i)).isEqualTo(home);
                assertThat(((found >>> i) & 1) == 1).isEqualTo(slots[home] == key);
                assertThat(((buffer.collided() >>> i) & 1) == 1)
                        .isEqualTo(slots[home] != key && slots[home] != values[0]);
            }
        }
    }
}
