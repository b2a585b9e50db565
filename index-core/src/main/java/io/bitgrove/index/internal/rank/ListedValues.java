package io.bitgrove.index.internal.rank;

import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.TagSets;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The numbers of values that have been rebuilt. */
public record ListedValues(long[] numbers) implements Candidates {
    @Override
    public int count() {
        return numbers.length;
    }

    @Override
    public long[] sample(long stride, ValueNumbering values, SplittableRandom random) {
        long[] picked = new long[(int) (numbers.length / stride) + 1];
        int count = 0;
        for (long next = random.nextLong(stride);
                next < numbers.length;
                next = count * stride + random.nextLong(stride)) {
            picked[count++] = numbers[(int) next];
        }
        return Arrays.copyOf(picked, count);
    }

    @Override
    public Split split(Bracket bracket, ValueNumbering values) {
        boolean isText = TagSets.isText(values.type());
        long[] kept = new long[numbers.length / 8 + 1];
        int count = 0;
        int below = 0;
        for (long number : numbers) {
            int fromLow =
                    1 - (isText ? values.compare(number, bracket.low()) >>> 31 : Keys.isLess(number, bracket.low()));
            int pastHigh = isText ? values.compare(bracket.high(), number) >>> 31 : Keys.isLess(bracket.high(), number);
            below += 1 - fromLow;
            kept = count == kept.length ? Arrays.copyOf(kept, 2 * count) : kept;
            kept[count] = number;
            // Which side a value is on cannot be predicted, so no branch asks.
            count += (((fromLow + pastHigh) ^ bracket.kept().boundsPassed) - 1) >>> 31;
        }
        return new Split(new ListedValues(Arrays.copyOf(kept, count)), below);
    }
}
