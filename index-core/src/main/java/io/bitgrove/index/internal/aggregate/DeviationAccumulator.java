package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.function.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** STDDEV_SAMP, by Welford's method: a running mean and sum of squared differences, which a large mean does not swamp. */
final class DeviationAccumulator extends Accumulator {
    private long[] counts = {};
    private double[] means = {};
    private double[] squares = {};

    @Override
    void grow(int groups) {
        counts = Arrays.copyOf(counts, groups);
        means = Arrays.copyOf(means, groups);
        squares = Arrays.copyOf(squares, groups);
    }

    @Override
    void addValues(int[] groups, Vector values) {
        for (int row = 0; row < values.size(); row++) {
            if (!values.isNull(row)) {
                add(groups[row], 1, values.doubles()[row], 0);
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        DeviationAccumulator theirs = (DeviationAccumulator) other;
        for (int source = 0; source < targets.count(); source++) {
            add(targets.target(source), theirs.counts[source], theirs.means[source], theirs.squares[source]);
        }
    }

    @Override
    void write(GroupPages out) {
        out.writeEach((group, page) -> {
            page.writeVarLong(counts[group]);
            page.writeLong(Double.doubleToRawLongBits(means[group]));
            page.writeLong(Double.doubleToRawLongBits(squares[group]));
        });
    }

    @Override
    void read(int[] groups, ByteReader in) {
        for (int group : groups) {
            add(
                    group,
                    in.readVarLong(),
                    Double.longBitsToDouble(in.readLong()),
                    Double.longBitsToDouble(in.readLong()));
        }
    }

    @Override
    @Nullable
    Object result(int group, Aggregate wanted) {
        if (counts[group] < 2) {
            return null;
        }
        return Double.isFinite(means[group]) ? Math.sqrt(squares[group] / (counts[group] - 1)) : Double.NaN;
    }

    /** Joins the group with {@code count} values that have this mean and these squares. */
    private void add(int group, long count, double mean, double moreSquares) {
        if (count == 0) {
            return;
        }
        long before = counts[group];
        double difference = mean - means[group];
        double share = (double) count / (before + count);
        squares[group] += moreSquares + (before == 0 ? 0 : difference * difference * before * share);
        means[group] += difference * share;
        counts[group] += count;
    }
}
