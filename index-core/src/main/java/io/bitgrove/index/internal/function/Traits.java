package io.bitgrove.index.internal.function;

import java.util.Set;

/** The usual sets of {@link Call.Trait}s. */
final class Traits {
    static final Set<Call.Trait> NONE = Set.of();
    static final Set<Call.Trait> MONOTONE = Set.of(Call.Trait.MONOTONE);
    static final Set<Call.Trait> MAY_FAIL = Set.of(Call.Trait.MAY_FAIL);
    static final Set<Call.Trait> MONOTONE_MAY_FAIL = Set.of(Call.Trait.MONOTONE, Call.Trait.MAY_FAIL);
    static final Set<Call.Trait> TAKES_NULLS = Set.of(Call.Trait.TAKES_NULLS);
    static final Set<Call.Trait> TAKES_NULLS_MAY_FAIL = Set.of(Call.Trait.TAKES_NULLS, Call.Trait.MAY_FAIL);

    private Traits() {}
}
