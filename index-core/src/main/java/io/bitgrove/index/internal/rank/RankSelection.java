package io.bitgrove.index.internal.rank;

import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.rank.Candidates.Side;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.value.TagSets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds the values of given ranks among rows of many segments, exactly. Codes differ from segment to segment, so bits
 * cannot be settled one by one across them. Instead a small sample suggests two values that bracket the rank, each
 * segment turns those into its own codes, and comparisons of the stored codes count the rows below and keep the rows between.
 * Those are rebuilt once they are few, and bracketed again until they can be sorted. A poor sample costs time, never correctness.
 */
public final class RankSelection {
    private static final int SAMPLE_SIZE = 1024;
    private static final int FEW_TO_SORT = 2048;
    private static final int FEW_VALUES = 16;

    /** Rebuilding one row in so many costs about as much as another comparison, while the slices are in the cache. */
    private static final int SHARE_TO_REBUILD = 8;

    private static final int MOST_TO_REBUILD = 1 << 20;

    /** Three standard deviations of a rank within the sample, at most. */
    private static final int MARGIN = 48;

    /** The candidates on one side of a bracket, and the number below the bracket. */
    private record Partition(List<Candidates> kept, long below) {}

    private final ValueNumbering values;
    private final boolean isText;
    private final int threads;
    private final SplittableRandom random = new SplittableRandom(0);

    public RankSelection(ValueNumbering values, int threads) {
        this.values = values;
        this.threads = threads;
        isText = TagSets.isText(values.type());
    }

    /** The numbers of the values that have these two ranks, from 0; the second is the first, or the next. */
    public long[] select(List<Candidates> all, long firstRank, long lastRank) {
        List<Candidates> candidates = all;
        long first = firstRank;
        long last = lastRank;
        int margin = MARGIN;
        while (true) {
            long count = countOf(candidates);
            long[] sample = sortedSample(candidates, count <= FEW_TO_SORT ? 1 : count / SAMPLE_SIZE);
            if (sample.length == count) {
                return new long[] {sample[(int) first], sample[(int) last]};
            }
            if (sample.length == 0) {
                continue;
            }
            int expected = (int) ((double) first / count * sample.length);
            long low = sample[Math.max(0, expected - margin)];
            long high = sample[Math.min(sample.length - 1, expected + margin)];
            boolean rebuild = isWorthRebuilding(count, sample, low, high);
            Partition within = partition(candidates, new Candidates.Bracket(low, high, Side.WITHIN, rebuild));
            long end = within.below() + countOf(within.kept());
            Side side = sideOf(first, within.below(), end);
            if (side != sideOf(last, within.below(), end)) {
                return new long[] {select(candidates, first, first)[0], select(candidates, last, last)[0]};
            }
            if (side == Side.WITHIN && low == high) {
                return new long[] {low, low};
            }
            // A bracket that keeps most rows, as with few distinct values, gives way to a single value.
            margin = side == Side.WITHIN && end - within.below() > count / 2 ? 0 : MARGIN;
            long dropped = side == Side.BELOW ? 0 : side == Side.WITHIN ? within.below() : end;
            candidates = side == Side.WITHIN
                    ? within.kept()
                    : partition(candidates, new Candidates.Bracket(low, high, side, false))
                            .kept();
            first -= dropped;
            last -= dropped;
        }
    }

    /** Yes if few rows are likely to be in the bracket, unless they have so few values that comparisons will soon part them. */
    private boolean isWorthRebuilding(long count, long[] sample, long low, long high) {
        int within = 0;
        int distinct = 0;
        for (int i = 0; i < sample.length; i++) {
            if (sample[i] >= low && sample[i] <= high) {
                within++;
                distinct += i == 0 || sample[i] != sample[i - 1] ? 1 : 0;
            }
        }
        return !isText
                && distinct > FEW_VALUES
                && count * within / sample.length <= Math.min(MOST_TO_REBUILD, count / SHARE_TO_REBUILD);
    }

    private static Side sideOf(long rank, long start, long end) {
        return rank < start ? Side.BELOW : rank < end ? Side.WITHIN : Side.ABOVE;
    }

    public static long countOf(List<Candidates> candidates) {
        long count = 0;
        for (Candidates some : candidates) {
            count += some.count();
        }
        return count;
    }

    private Partition partition(List<Candidates> candidates, Candidates.Bracket bracket) {
        Candidates.Split[] splits = new Candidates.Split[candidates.size()];
        Tasks.forEach(splits.length, threads, i -> splits[i] = candidates.get(i).split(bracket, values));
        List<Candidates> kept = new ArrayList<>();
        long below = 0;
        for (Candidates.Split split : splits) {
            below += split.below();
            if (split.kept().count() > 0) {
                kept.add(split.kept());
            }
        }
        return new Partition(kept, below);
    }

    private long[] sortedSample(List<Candidates> candidates, long stride) {
        long[][] parts = new long[candidates.size()][];
        long seed = random.nextLong();
        // Numbering a text changes the numbering, so only one thread may.
        Tasks.forEach(
                parts.length,
                isText ? 1 : threads,
                i -> parts[i] = candidates.get(i).sample(stride, values, new SplittableRandom(seed + i)));
        long[] sample = parts.length == 1
                ? parts[0]
                : Stream.of(parts).flatMapToLong(LongStream::of).toArray();
        values.sort(sample, 0, sample.length);
        return sample;
    }
}
