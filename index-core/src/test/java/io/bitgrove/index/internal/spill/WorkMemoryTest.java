package io.bitgrove.index.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkMemoryTest {
    private static final int MIB = 1 << 20;

    @Test
    void concurrentWorkSharesOneBudgetAndEachKeepsAMinimum() {
        MemoryBudget budget = new MemoryBudget(16 * MIB);
        try (WorkMemory second = new WorkMemory(budget)) {
            try (WorkMemory first = new WorkMemory(budget)) {
                assertThat(first.reservation().resize(15 * MIB)).isTrue();
                assertThat(second.reservation().resize(3 * MIB)).isFalse();
                assertThat(second.reservation().resize(2 * MIB)).isTrue();
            }
            assertThat(budget.used()).isEqualTo(2 * MIB);
            assertThat(second.reservation().resize(14 * MIB)).isTrue();
        }
        assertThat(budget.used()).isZero();
    }

    @Test
    @Timeout(30)
    void workThatIsNeverClosedGivesItsBytesBack() {
        MemoryBudget budget = new MemoryBudget(16 * MIB);
        assertThat(new WorkMemory(budget).reserve(10 * MIB)).isTrue();
        while (budget.used() > 0 && !Thread.currentThread().isInterrupted()) {
            System.gc();
        }
        assertThat(budget.used()).isZero();
    }
}
