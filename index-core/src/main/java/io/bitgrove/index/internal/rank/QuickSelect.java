package io.bitgrove.index.internal.rank;

import io.bitgrove.index.internal.value.Keys;
import java.util.Arrays;

/** Finds the number of a rank in an array, in time that is linear on average. It reorders the array. */
public final class QuickSelect {
    private static final int FEW = 24;

    private QuickSelect() {}

    /** Puts the number that sorting from {@code from} up to {@code to} would put at {@code index} there, with none smaller after it. */
    public static long select(long[] numbers, int from, int to, int index) {
        int low = from;
        int high = to;
        // Poor pivots end in a sort, which cannot take quadratic time.
        for (int round = 0; high - low > FEW && round < Long.SIZE; round++) {
            long first = numbers[low + (high - low) / 4];
            long second = numbers[(low + high) >>> 1];
            long pivot =
                    Math.clamp(numbers[high - 1 - (high - low) / 4], Math.min(first, second), Math.max(first, second));
            int end = moveToFront(numbers, low, high, pivot);
            if (index >= end) {
                low = end;
            } else if (end < high) {
                high = end;
            } else {
                // The pivot is the largest, so only parting it from the others makes progress.
                high = pivot == Long.MIN_VALUE ? low : moveToFront(numbers, low, high, pivot - 1);
                if (index >= high) {
                    return pivot;
                }
            }
        }
        Arrays.sort(numbers, low, high);
        return numbers[index];
    }

    /** Moves the numbers up to a bound to the front, and returns where the others start. No branch depends on a number. */
    private static int moveToFront(long[] numbers, int from, int to, long bound) {
        int end = from;
        for (int i = from; i < to; i++) {
            long number = numbers[i];
            numbers[i] = numbers[end];
            numbers[end] = number;
            end += 1 - Keys.isLess(bound, number);
        }
        return end;
    }
}
