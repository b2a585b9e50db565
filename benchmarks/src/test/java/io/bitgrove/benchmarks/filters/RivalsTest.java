package io.bitgrove.benchmarks.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bitgrove.index.internal.probe.LongTable;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The filters and probes that are timed beside the product's must be right too. */
class RivalsTest {
    private final SplittableRandom random = new SplittableRandom(Long.getLong("bitgrove.seed", 1));

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 18, 100, 5000})
    void noFilterRulesOutAMember(int size) {
        long[] members = Lookups.members(size, random);
        Lookups present = new Lookups(members, 8, 1, random);
        KeyFilters.allOf(members)
                .forEach((name, filter) ->
                        assertThat(present.sharePassing(filter)).as(name).isEqualTo(1));
    }

    /** Formula A.8 of <i>Performance-Optimal Filtering</i>. */
    @Test
    void theCuckooFilterPassesOthersAtTheRateOfTheFormula() {
        long[] members = Lookups.members(50_000, random);
        double comparedSignatures = 2 * CuckooFilter.BUCKET_SIGNATURES * CuckooFilter.LOAD;
        double formula = 1 - Math.pow(1 - Math.pow(2, -CuckooFilter.SIGNATURE_BITS), comparedSignatures);
        assertThat(new Lookups(members, 1000, 0, random).sharePassing(CuckooFilter.of(members)))
                .isCloseTo(formula, withinPercentage(25));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 50_000})
    void everyProbeFindsJustTheMembers(int size) {
        long[] members = Lookups.members(size, random);
        Lookups lookups = new Lookups(members, 2, 0.5, random);
        TableProbes.allOf(new LongTable(members))
                .forEach((name, probe) -> assertThatNoException().isThrownBy(() -> lookups.check(name, probe)));
    }
}
