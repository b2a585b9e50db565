package io.bitgrove.index.internal.rank;

import io.bitgrove.index.internal.scan.ValueNumbering;
import java.util.SplittableRandom;

/** Some of the values among which a {@link RankSelection} looks, none of them null. They never change. */
public sealed interface Candidates permits MaskedRows, ListedValues {
    /** A side of a bracket. */
    enum Side {
        BELOW(0),
        WITHIN(1),
        ABOVE(2);

        /** How many of the bracket's two bounds a value has passed. */
        final int boundsPassed;

        Side(int boundsPassed) {
            this.boundsPassed = boundsPassed;
        }
    }

    /** From one value to another, by their numbers; and whether rows that are kept should be rebuilt. */
    record Bracket(long low, long high, Side kept, boolean rebuild) {}

    /** The candidates on one side of a bracket, and the number below the bracket. */
    record Split(Candidates kept, int below) {}

    int count();

    /** The number of one value, at random, of every {@code stride}: with a stride of 1, of all. */
    long[] sample(long stride, ValueNumbering values, SplittableRandom random);

    Split split(Bracket bracket, ValueNumbering values);
}
