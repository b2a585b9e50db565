package io.bitgrove.index.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.internal.spill.MemoryBudget;
import io.bitgrove.index.internal.spill.WorkMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalSorterTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 5000, 1 << 30})
    void recordsComeOutInOrderWhetherOrNotTheyFitInMemory(long budget) {
        Random random = new Random(budget);
        List<byte[]> expected = new ArrayList<>();
        try (WorkMemory memory = new WorkMemory(new MemoryBudget(budget))) {
            ExternalSorter sorter = new ExternalSorter(memory, Long.MAX_VALUE);
            List<ExternalSorter.Writer> writers = List.of(sorter.writer(), sorter.writer());
            for (int i = 0; i < 30_000; i++) {
                byte[] record = new byte[i == 7 ? 100_000 : random.nextInt(40)];
                random.nextBytes(record);
                expected.add(record);
                writers.get(i % 2).add(record, record.length);
            }
            expected.sort(Arrays::compareUnsigned);
            assertThat(Stream.generate(sorter::next).takeWhile(Objects::nonNull).toArray(byte[][]::new))
                    .isDeepEqualTo(expected.toArray(byte[][]::new));
        }
    }
}
