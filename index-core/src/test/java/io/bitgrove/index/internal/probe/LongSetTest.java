package io.bitgrove.index.internal.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongSetTest {
    private static final long[] EDGES = {0, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE};

    private final SplittableRandom random = new SplittableRandom(Long.getLong("bitgrove.seed", 1));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 100, 5000, 70_000})
    void agreesWithAHashSetWhileTheHitRateChanges(int size) {
        for (long stride : new long[] {1, 1L << 32, random.nextLong()}) {
            long[] members = random.longs(size, -4L * size, 4L * size)
                    .map(key -> key * stride)
                    .toArray();
            members[random.nextInt(size)] = EDGES[random.nextInt(EDGES.length)];
            Set<Long> expected = Arrays.stream(members).boxed().collect(Collectors.toSet());
            LongSet set = new LongSet(members);
            for (int batch = 0; batch < 48; batch++) {
                double hitRate = new double[] {0, 0.1, 1, 0.5}[batch / 12];
                long[] keys = keys(batch % 3 == 0 ? random.nextInt(130) : random.nextInt(9000), members, hitRate);
                // What the answer's array held before must not matter.
                long[] found =
                        random.longs(Math.ceilDiv(keys.length, Long.SIZE)).toArray();
                set.test(keys, keys.length, found);
                BitSet wanted = new BitSet();
                IntStream.range(0, keys.length)
                        .filter(i -> expected.contains(keys[i]))
                        .forEach(wanted::set);
                assertThat(BitSet.valueOf(found)).isEqualTo(wanted);
            }
        }
    }

    @Test
    void usesAFilterOnlyWhileMostKeysAreAbsent() {
        long[] members = random.longs(10_000).toArray();
        LongSet set = new LongSet(members);
        for (double hitRate : new double[] {0.95, 0.01, 0.95}) {
            for (int batch = 0; batch < 20; batch++) {
                set.test(keys(4096, members, hitRate), 4096, new long[64]);
            }
            assertThat(set.filterFor(4096) != null)
                    .as("at a hit rate of %s", hitRate)
                    .isEqualTo(hitRate < 0.5);
        }
    }

    @Test
    void aFewLookUpsBuildNoFilter() {
        LongSet set = new LongSet(random.longs(100_000).toArray());
        set.test(random.longs(4096).toArray(), 4096, new long[64]);
        assertThat(set.filterFor(4096)).isNull();
    }

    @Test
    void keysThatAllStartAtTheLastSlotExtendTheTable() {
        LongTable sizing = new LongTable(new long[100]);
        long lastHome = LongTable.homeSlotsFor(100) - 1;
        long[] keys = LongStream.iterate(0, key -> key + 1)
                .filter(key -> sizing.homeSlot(key) == lastHome)
                .limit(128)
                .toArray();
        long[] found = new long[2];
        new LongSet(Arrays.copyOf(keys, 100)).test(keys, keys.length, found);
        assertThat(found).containsExactly(-1L, (1L << 36) - 1);
    }

    private long[] keys(int count, long[] members, double hitRate) {
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            long other = random.nextInt(50) == 0 ? EDGES[random.nextInt(EDGES.length)] : random.nextLong();
            keys[i] = random.nextDouble() < hitRate ? members[random.nextInt(members.length)] : other;
        }
        return keys;
    }
}
