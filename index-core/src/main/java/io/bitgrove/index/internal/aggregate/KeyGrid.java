package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.segment.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every combination of some columns' {@link KeyRange digits}, as the cells of one array. Null is the digit after a column's last. */
record KeyGrid(KeyRange[] ranges, int size) {
    private static final int MAX_SIZE = 1 << 23;

    /** Null if there would be too many cells, or if a key is computed. */
    static @Nullable KeyGrid of(Table table, List<BoundQuery.GroupKey> keys) {
        KeyRange[] ranges = new KeyRange[keys.size()];
        int size = 1;
        for (int i = 0; i < ranges.length; i++) {
            KeyRange range = keys.get(i).expression() instanceof Typed.Input column
                    ? KeyRange.of(table, column.position(), MAX_SIZE / size - 1)
                    : null;
            if (range == null) {
                return null;
            }
            ranges[i] = range;
            size *= range.count() + 1;
        }
        return new KeyGrid(ranges, size);
    }
}
