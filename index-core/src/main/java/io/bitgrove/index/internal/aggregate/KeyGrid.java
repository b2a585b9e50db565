package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.function.Typed;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every combination of some columns' {@link KeyRange digits}, as the cells of one array. Null is the digit after a column's last. */
record KeyGrid(KeyRange[] ranges, int size) {
    private static final int MAX_SIZE = 1 << 26;

    /** Null if there would be too many cells, or if a key is computed. */
    static @Nullable KeyGrid of(List<BoundQuery.GroupKey> keys, Map<Integer, KeyRange> known) {
        KeyRange[] ranges = new KeyRange[keys.size()];
        int size = 1;
        for (int i = 0; i < ranges.length; i++) {
            KeyRange range =
                    keys.get(i).expression() instanceof Typed.Input column ? known.get(column.position()) : null;
            if (range == null || range.count() >= MAX_SIZE / size) {
                return null;
            }
            ranges[i] = range;
            size *= range.count() + 1;
        }
        return new KeyGrid(ranges, size);
    }

    /** One column's digit in a cell. */
    int digit(int cell, int column) {
        int rest = cell;
        for (int later = ranges.length - 1; later > column; later--) {
            rest /= ranges[later].count() + 1;
        }
        return column == 0 ? rest : rest % (ranges[column].count() + 1);
    }
}
