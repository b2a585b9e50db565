package io.bitgrove.index.internal.aggregate;

import org.jspecify.annotations.Nullable;

/**
 * Where one state's groups go when they join another's.
 *
 * @param targets for each of the {@code count} groups; null if each keeps its number
 */
record GroupMap(int count, int @Nullable [] targets) {
    int target(int source) {
        return targets == null ? source : targets[source];
    }
}
