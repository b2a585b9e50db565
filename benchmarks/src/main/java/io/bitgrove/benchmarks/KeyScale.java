package io.bitgrove.benchmarks;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.Column;
import io.bitgrove.index.Index;
import io.bitgrove.index.internal.segment.KeyCoding;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Maps a column's keys to 0, 1, 2, … in steps of their common divisor, which gives a peer the fewest bits to store. */
record KeyScale(Column column, long min, long max, long step) {
    static KeyScale of(Index index, int position) {
        Column column = index.schema().columns().get(position);
        long[] keys = Answers.of(index, "SELECT DISTINCT " + Names.quote(column.name())).stream()
                .mapToLong(value -> Keys.of(column.type(), requireNonNull(value, "the peers are given no nulls")))
                .sorted()
                .toArray();
        BigInteger step = BigInteger.ZERO;
        for (int i = 1; i < keys.length && !step.equals(BigInteger.ONE); i++) {
            step = step.gcd(BigInteger.valueOf(keys[i] - keys[0]));
        }
        return new KeyScale(column, keys[0], keys[keys.length - 1], Math.max(1, step.longValueExact()));
    }

    long code(@Nullable Object value) {
        return (Keys.of(column.type(), requireNonNull(value)) - min) / step;
    }

    long maxCode() {
        return (max - min) / step;
    }

    RangeSet codes(RangeSet keys) {
        return new KeyCoding.Stepped(min, max, step).codes(keys);
    }
}
