package io.bitgrove.index.internal.plan;

import io.bitgrove.codecs.Bitmap;
import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.segment.Bins;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.ValueIndex;
import io.bitgrove.index.internal.step.AndStep;
import io.bitgrove.index.internal.step.BlockStep;
import io.bitgrove.index.internal.step.LookupStep;
import io.bitgrove.index.internal.step.NotStep;
import io.bitgrove.index.internal.step.RangeStep;
import io.bitgrove.index.internal.step.Step;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.List;

/** Chooses how to find the rows that have some values of one column: by its index, on its slices, or by decoding. */
final class AccessPaths {
    /** With one bitmap for each bin, so many are "a few reads" for an index that the user named. */
    private static final int FEW_BITMAPS = 16;

    /** More ranges than this are not tried on a range or interval index. */
    private static final int MAX_INDEXED_RANGES = 64;

    /** With more codes than this, a block filter would rule out few blocks. */
    private static final int MAX_FILTERED_CODES = 32;

    /** Up to this many ranges are always compared, since a comparison passes over empty stretches of a mask. */
    private static final int FEW_RANGES = 8;

    private final BitmapSteps steps;

    AccessPaths(BitmapSteps steps) {
        this.steps = steps;
    }

    Planned cheapest(CodeSet values, SegmentColumn column) {
        int rows = column.rowCount();
        RangeSet codes = values.codes();
        RangeSet others = CodeSet.complement(codes, column);
        if (codes.isEmpty() || others.isEmpty()) {
            return withNulls(codes.isEmpty() ? Planned.NOTHING : Planned.everything(rows), values.nulls(), column);
        }
        // The slices hold some code for null rows too, so those are always put right afterwards.
        Planned best = withNulls(onSlices(codes, others, column), values.nulls(), column);
        if (column.has(Part.BLOCKS) && !values.nulls() && codes.count() <= MAX_FILTERED_CODES) {
            best = withinBlocks(codes, column, best);
        }
        if (!column.has(Part.BINS)) {
            return best;
        }
        if (column.has(Part.INDEX)) {
            best = byIndex(values, others, column, best);
        }
        Bins bins = column.bins();
        int nulls = values.nulls() ? column.header().nullCount() : 0;
        int atLeast = nulls + bins.rowsIn(bins.of(codes, true));
        int atMost = bins.areSingleCodes() ? atLeast : nulls + bins.rowsIn(bins.of(codes, false));
        return atLeast == atMost ? best.counted(atLeast, rows) : best.withSelectivity((atLeast + atMost) / 2.0 / rows);
    }

    /** The rows that have any, or none, of some tags. */
    Planned tags(Condition.OnColumn test, SegmentColumn column) {
        int rows = column.rowCount();
        RangeSet tags = CodeSet.ofTags(test, column);
        Planned any = steps.union(column, tags, Double.MAX_VALUE);
        if (!tags.isEmpty()) {
            int entries = column.bins().rowsIn(tags);
            any = tags.count() == 1
                    ? any.counted(entries, rows)
                    : any.withSelectivity(Math.min(1, (double) entries / rows));
        }
        boolean negated =
                test instanceof Condition.TextLike like ? like.negated() : ((Condition.TextIn) test).negated();
        return negated ? withNulls(any.not(rows), false, column) : any;
    }

    Planned rowIdsIn(Bitmap ids, boolean negated, Segment segment) {
        Planned listed = steps.rowIds(ids, segment);
        return negated ? listed.not(segment.rowCount()) : listed;
    }

    private static Planned onSlices(RangeSet codes, RangeSet others, SegmentColumn column) {
        double selectivity = codes.count() / (codes.count() + others.count());
        double direct = Costs.ofComparing(codes, column);
        double inverse = Costs.ofComparing(others, column) + Costs.ofPass(column.rowCount());
        double decoding = Costs.ofDecoding(column.rowCount());
        if (decoding < Math.min(direct, inverse)) {
            return new Planned(new LookupStep(column, codes), selectivity, decoding, Planned.UNKNOWN);
        }
        Step step = direct <= inverse
                ? rangeStep(codes, column, direct / decoding)
                : new NotStep(rangeStep(others, column, inverse / decoding));
        return new Planned(step, selectivity, Math.min(direct, inverse), Planned.UNKNOWN);
    }

    /** Comparing costs this share of what decoding every row would, so decoding wins where earlier steps leave fewer rows than that. */
    private static RangeStep rangeStep(RangeSet codes, SegmentColumn column, double share) {
        return codes.size() <= FEW_RANGES
                ? new RangeStep(column, codes)
                : new RangeStep(column, codes, new LookupStep(column, codes), (int) (share * Words.CHUNK_BITS / 2));
    }

    private static Planned withinBlocks(RangeSet codes, SegmentColumn column, Planned check) {
        long[] listed = new long[(int) codes.count()];
        for (int range = 0, next = 0; range < codes.size(); range++) {
            for (long i = 0; i <= codes.last(range) - codes.first(range); i++) {
                listed[next++] = codes.first(range) + i;
            }
        }
        double cost =
                check.cost() * Math.min(1, listed.length * Costs.BLOCKS_PER_VALUE) + Costs.ofPass(column.rowCount());
        return new Planned(
                new AndStep(new Step[] {new BlockStep(column, listed), check.step()}),
                check.selectivity(),
                cost,
                Planned.UNKNOWN);
    }

    /** The cheapest of the slices, the bitmaps of the wanted bins, and the complement of the bitmaps of the others. */
    private Planned byIndex(CodeSet values, RangeSet others, SegmentColumn column, Planned onSlices) {
        ValueIndex index = column.index();
        boolean bitmapPerBin = index.layout().hasBitmapPerBin();
        RangeSet wanted = column.bins().of(values.codes(), false);
        RangeSet unwanted = column.bins().of(others, false);
        if (!bitmapPerBin && Math.min(wanted.size(), unwanted.size()) > MAX_INDEXED_RANGES) {
            return onSlices;
        }
        boolean fewReads = bitmapPerBin
                ? Math.min(wanted.count(), unwanted.count()) <= FEW_BITMAPS
                : Math.min(values.codes().size(), others.size()) == 1;
        boolean required = index.wasNamed() && fewReads;
        double budget = required && !bitmapPerBin ? Double.MAX_VALUE : onSlices.cost();
        // A required union is the one of few bitmaps, whatever it costs; the other may have thousands.
        double directBudget = required && wanted.count() <= FEW_BITMAPS ? Double.MAX_VALUE : budget;
        double inverseBudget = required && unwanted.count() <= FEW_BITMAPS ? Double.MAX_VALUE : budget;

        Planned direct = ofBins(values.codes(), wanted, column, directBudget);
        direct = bitmapPerBin && !values.nulls() ? direct : withNulls(direct, values.nulls(), column);
        Planned inverse = ofBins(others, unwanted, column, inverseBudget).not(column.rowCount());
        inverse = bitmapPerBin && values.nulls() ? inverse : withNulls(inverse, values.nulls(), column);
        if (required && !bitmapPerBin) {
            // One range is what the encoding answers in two reads.
            return values.codes().size() == 1 ? direct : inverse;
        }
        Planned best = inverse.cost() < direct.cost() ? inverse : direct;
        return required || best.cost() < onSlices.cost() ? best : onSlices;
    }

    /** Bins that have only wanted codes are taken whole; the rows of the other touched bins are checked on the slices. */
    private Planned ofBins(RangeSet codes, RangeSet touched, SegmentColumn column, double budget) {
        IndexPaths paths = new IndexPaths(column, steps, budget);
        if (column.bins().areSingleCodes()) {
            return paths.of(touched);
        }
        int rows = column.rowCount();
        RangeSet whole = column.bins().of(codes, true);
        RangeSet cut = RangeSet.intersection(List.of(touched, whole.not()));
        Planned candidates =
                paths.of(cut).withSelectivity((double) column.bins().rowsIn(cut) / rows);
        Planned check =
                onSlices(codes, CodeSet.complement(codes, column), column).withSelectivity(1);
        return Planned.or(List.of(paths.of(whole), Planned.and(List.of(candidates, check), rows)), rows);
    }

    private Planned withNulls(Planned values, boolean included, SegmentColumn column) {
        int rows = column.rowCount();
        Planned nulls = steps.nulls(column);
        return included
                ? Planned.or(List.of(values, nulls), rows)
                : Planned.and(List.of(values, nulls.not(rows)), rows);
    }
}
