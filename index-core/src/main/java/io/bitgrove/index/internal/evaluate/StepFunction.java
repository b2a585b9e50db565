package io.bitgrove.index.internal.evaluate;

import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.TagSets;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * An expression of one column that changes its value at only a few keys, as {@code date_trunc('day', x)}, {@code x + 1 >
 * 5} and {@code CASE WHEN x < 100 ...} do. A filter on it is then ranges of keys, and so is each of its groups.
 *
 * @param firstKeys the key at which each step starts, ascending; the first is the column's smallest
 * @param values the value of each step, and last that for a null
 */
public record StepFunction(int column, long[] firstKeys, Vector values) {
    private static final int MAX_STEPS = 4096;

    /** Each round of the search cuts a range of keys into this many. */
    private static final int PARTS = 4;

    /** Null if it is no such expression, has too many steps, or fails for some key between the table's extremes. */
    public static @Nullable StepFunction of(Typed expression, Table table) {
        List<Integer> inputs = expression.inputs();
        if (inputs.size() != 1
                || inputs.getFirst() == Table.ROW_ID
                || TagSets.isText(table.typeOf(inputs.getFirst()))) {
            return null;
        }
        int column = inputs.getFirst();
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        // The withdrawn rows are among those that these hide, or that an earlier overlay had.
        for (List<Segment> segments : List.of(table.all(), table.withdrawn())) {
            for (Segment segment : segments) {
                SegmentColumn part = segment.column(column);
                min = part.valueCount() == 0 ? min : Math.min(min, part.header().minKey());
                max = part.valueCount() == 0 ? max : Math.max(max, part.header().maxKey());
            }
        }
        Search search = new Search(SqlType.of(table.typeOf(column)), min, max, new TreeSet<>());
        try {
            return search.isPossible() && search.addStepsOf(expression) ? search.toFunction(expression, column) : null;
        } catch (QueryException onlyIfSomeRowNeedsIt) {
            return null;
        }
    }

    /** The number of steps, which is also the index of the value for a null. */
    public int count() {
        return firstKeys.length;
    }

    /** The step that has a key of the column. */
    public int stepOf(long key) {
        int found = Arrays.binarySearch(firstKeys, key);
        return found >= 0 ? found : Math.max(0, ~found - 1);
    }

    /** Sets each of {@code size} numbers to {@code number * (count() + 1) + step}, for the step of its key. */
    public void appendSteps(long[] keys, int size, int[] numbers) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int row = 0; row < size; row++) {
            min = Math.min(min, keys[row]);
            max = Math.max(max, keys[row]);
        }
        int first = stepOf(min);
        int span = stepOf(max) - first + 1;
        for (int row = 0; row < size; row++) {
            // A search with no branch on the key, among just the steps that these keys have.
            int step = first;
            for (int left = span; left > 1; left -= left >>> 1) {
                step += firstKeys[step + (left >>> 1)] <= keys[row] ? left >>> 1 : 0;
            }
            numbers[row] = numbers[row] * (count() + 1) + step;
        }
    }

    /** The last key of a step. */
    public long lastKey(int step) {
        return step + 1 < count() ? firstKeys[step + 1] - 1 : Long.MAX_VALUE;
    }

    /** @param starts the keys above {@code min} at which the value may change */
    private record Search(SqlType type, long min, long max, SortedSet<Long> starts) {
        /** Arithmetic on infinities and NaN is not monotone. */
        boolean isPossible() {
            return min <= max
                    && (!type.is(SqlType.Kind.DOUBLE)
                            || (Double.isFinite(Keys.toDouble(min)) && Double.isFinite(Keys.toDouble(max))));
        }

        /** Any function of step functions changes only where one of those does. False if there are too many steps. */
        boolean addStepsOf(Typed expression) {
            if (isMonotone(expression)) {
                return addStepsOfMonotone(expression);
            }
            for (Typed operand : expression.operands()) {
                if (!addStepsOf(operand)) {
                    return false;
                }
            }
            return true;
        }

        /** Where it has the same value at both ends of a range, it has that throughout. The other ranges are cut up. */
        private boolean addStepsOfMonotone(Typed expression) {
            long[] ranges = {min, max};
            while (ranges.length > 0) {
                if (starts.size() + ranges.length / 2 > MAX_STEPS) {
                    return false;
                }
                long[] keys = cut(ranges);
                Vector values = Evaluator.apply(expression, Vector.ofKeys(type, keys, keys.length));
                LongStream.Builder next = LongStream.builder();
                for (int i = 1; i < keys.length; i++) {
                    if (i % (PARTS + 1) == 0 || values.areSame(i - 1, i)) {
                        continue;
                    }
                    if (keys[i] - keys[i - 1] == 1) {
                        starts.add(keys[i]);
                    } else {
                        next.add(keys[i - 1]).add(keys[i]);
                    }
                }
                ranges = next.build().toArray();
            }
            return starts.size() <= MAX_STEPS;
        }

        /** For each pair of keys, {@code PARTS + 1} keys from the first to the second. Some may repeat. */
        private static long[] cut(long[] ranges) {
            long[] keys = new long[ranges.length / 2 * (PARTS + 1)];
            for (int range = 0; range < ranges.length / 2; range++) {
                long first = ranges[2 * range];
                long width = ranges[2 * range + 1] - first;
                for (int part = 0; part <= PARTS; part++) {
                    // The width is unsigned.
                    keys[range * (PARTS + 1) + part] = first
                            + Long.divideUnsigned(width, PARTS) * part
                            + Long.remainderUnsigned(width, PARTS) * part / PARTS;
                }
            }
            return keys;
        }

        StepFunction toFunction(Typed expression, int column) {
            long[] firstKeys = LongStream.concat(
                            LongStream.of(min), starts.stream().mapToLong(Long::longValue))
                    .toArray();
            Vector input = Vector.ofKeys(type, Arrays.copyOf(firstKeys, firstKeys.length + 1), firstKeys.length + 1);
            input.setNull(firstKeys.length);
            return new StepFunction(column, firstKeys, Evaluator.apply(expression, input));
        }

        private static boolean isMonotone(Typed expression) {
            if (expression instanceof Typed.Apply apply
                    && apply.implementation().isMonotone()) {
                return apply.arguments().stream()
                        .allMatch(argument -> argument instanceof Typed.Constant || isMonotone(argument));
            }
            return expression instanceof Typed.Input;
        }
    }
}
