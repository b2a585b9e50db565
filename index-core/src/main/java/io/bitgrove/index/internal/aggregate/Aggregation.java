package io.bitgrove.index.internal.aggregate;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.plan.Planner;
import io.bitgrove.index.internal.segment.Bins;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.step.Step;
import io.bitgrove.index.internal.step.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on one grouping. It makes a pass over each chunk for each different FILTER of the aggregates, and for
 * each pass picks masks or rows, by their estimated costs.
 */
final class Aggregation {
    private static final int FEW_BINS = 1 << 12;
    private static final int UNHASHED_STATES = 7;

    /** A hash table with this many groups is leaving the cache. It grows further only while its rows keep sharing groups. */
    private static final int MANY_GROUPS = 100_000;

    private static final int MAX_GROUPS = 400_000;

    final Groups groups;

    /** The text columns whose values, or functions of them, the state may keep copies of. */
    final List<Integer> copiedTexts;

    private final BoundQuery.Grouping grouping;
    private final RowBlock block;
    private final Workspace workspace;
    private final MaskGrouper byMasks;
    private final RowGrouper byRows;
    private final List<Pass> passes = new ArrayList<>();
    private long rowsTaken;

    /** The number of states, from this one on, that do not look their keys up. */
    private int unhashedToCome;

    /** The aggregates that have one filter, and its plan for the current segment. */
    private static final class Pass {
        final Condition filter;
        final Accumulator[] accumulators;
        final @Nullable CodeCounts byCodes;

        @Nullable
        Segment segment;

        Step step = Step.ALL;

        Pass(Condition filter, List<Accumulator> accumulators, GroupingPlan plan) {
            this.filter = filter;
            this.accumulators = accumulators.toArray(Accumulator[]::new);
            byCodes = CodeCounts.of(plan, this.accumulators);
        }
    }

    Aggregation(GroupingPlan plan, BlockEvaluator evaluator, Workspace workspace) {
        groups = new Groups(plan);
        grouping = plan.grouping();
        copiedTexts = plan.copiedTexts();
        this.workspace = workspace;
        block = evaluator.block();
        KeyReader[] keys = new KeyReader[grouping.keys().size()];
        Arrays.setAll(keys, slot -> KeyReader.of(grouping.keys().get(slot), slot, groups, evaluator));
        byMasks = new MaskGrouper(keys, groups, block, workspace);
        byRows = new RowGrouper(keys, plan.grid(), groups, evaluator);
        groups.accumulatorsByFilter()
                .forEach((filter, accumulators) -> passes.add(new Pass(filter, accumulators, plan)));
    }

    /** Whether it is just COUNT(*) by one column, of which each segment has a small histogram. */
    static boolean countsFromHistograms(BoundQuery.Grouping grouping, Table table) {
        return grouping.keys().size() == 1
                && grouping.keys().getFirst().expression() instanceof Typed.Input key
                && grouping.aggregates().equals(List.of(Aggregate.Count.ALL))
                && !table.segments().isEmpty()
                && table.segments().stream()
                        .map(segment -> segment.column(key.position()))
                        .allMatch(
                                column -> column.has(Part.BINS) && column.bins().count() <= FEW_BINS);
    }

    /** Whether the segment's histogram, or for distinct values its dictionaries, say all that is needed of its rows. */
    boolean canTakeWhole(Segment segment) {
        if (grouping.keys().isEmpty()) {
            return grouping.aggregates().stream().allMatch(Aggregate.CountDistinct.class::isInstance)
                    && Stream.of(groups.accumulators)
                            .allMatch(each -> ((DistinctAccumulator) each).canTakeWhole(segment));
        }
        boolean countsOnly =
                grouping.aggregates().isEmpty() || grouping.aggregates().equals(List.of(Aggregate.Count.ALL));
        if (!countsOnly
                || grouping.keys().size() != 1
                || !(grouping.keys().getFirst().expression() instanceof Typed.Input key)) {
            return false;
        }
        SegmentColumn column = segment.column(key.position());
        return column.has(Part.BINS) && column.bins().areSingleCodes();
    }

    void takeWhole(Segment segment) {
        if (grouping.keys().isEmpty()) {
            Stream.of(groups.accumulators).forEach(each -> ((DistinctAccumulator) each).takeWhole(segment));
            return;
        }
        SegmentColumn column =
                segment.column(((Typed.Input) grouping.keys().getFirst().expression()).position());
        if (!column.isTags()) {
            groups.setNull(0);
            addCount(column.header().nullCount());
        }
        Bins bins = column.bins();
        for (int bin = 0; bin < bins.count(); bin++) {
            groups.set(0, groups.values[0].of(column.singleValues(), column.isTags() ? bin : bins.firstCode(bin)));
            addCount(bins.rowsIn(bin, bin));
        }
    }

    boolean needs(Segment segment, int chunk) {
        boolean needed = !grouping.keys().isEmpty();
        for (Accumulator accumulator : groups.accumulators) {
            needed = needed || accumulator.needs(segment, chunk);
        }
        return needed;
    }

    /** Takes the rows of a mask of the block's chunk, and leaves the mask as it is. */
    void add(long[] mask, int count) {
        rowsTaken += count;
        for (Pass pass : passes) {
            if (pass.filter.equals(Condition.TRUE)) {
                add(pass, mask, count);
                continue;
            }
            if (!block.segment().equals(pass.segment)) {
                pass.segment = block.segment();
                pass.step = Planner.plan(pass.filter, pass.segment).step();
            }
            long[] rows = workspace.borrowCopy(mask);
            int kept = workspace.narrow(pass.step, block.chunk(), rows);
            if (kept > 0) {
                add(pass, rows, kept);
            }
            workspace.giveBack();
        }
    }

    /** Whether its hashed groups had better go to the partitions. */
    boolean hasOutgrownItsTable() {
        double count = groups.keys.count();
        // Among n rows drawn from d equally common keys, about n² / 2d repeat an earlier one.
        return groups.plan.grid() == null
                && count >= MANY_GROUPS
                && (count >= MAX_GROUPS || count * count > 2.0 * MAX_GROUPS * (rowsTaken - count));
    }

    /**
     * An empty one to go on with, once this state has gone to the partitions. If hardly any of its rows shared a group, the
     * next few leave it to the partitions to find equal keys.
     */
    Aggregation successor(BlockEvaluator evaluator, boolean hasRoom) {
        Aggregation next = new Aggregation(groups.plan, evaluator, workspace);
        if (hasRoom) {
            next.groups.expect(groups.keys.count());
        }
        // A second pass over a row must find the group that the first has made.
        if (hasRoom && passes.size() == 1 && groups.keys.count() > 0.8 * rowsTaken && unhashedToCome != 1) {
            next.unhashedToCome = unhashedToCome == 0 ? UNHASHED_STATES : unhashedToCome - 1;
            next.groups.keys.allowRepeats();
        }
        return next;
    }

    /** The state, with every row in it. */
    Groups end() {
        for (Pass pass : passes) {
            if (pass.byCodes != null) {
                pass.byCodes.flush();
            }
        }
        return groups;
    }

    private void add(Pass pass, long[] mask, int count) {
        Accumulator[] accumulators = pass.accumulators;
        double possibleGroups = byMasks.possibleGroups();
        double maskCost = byMasks.cost(accumulators);
        double rowCost = byRows.cost(count);
        for (Accumulator accumulator : accumulators) {
            boolean keepsTooMany = accumulator instanceof QuantileAccumulator
                    && possibleGroups > QuantileAccumulator.MAX_MASKED_GROUPS;
            maskCost += keepsTooMany
                    ? Double.POSITIVE_INFINITY
                    : Math.min(count, possibleGroups)
                            * accumulator.maskCost(block, count / Math.min(count, possibleGroups));
            rowCost += accumulator.rowCost(block, count);
        }
        if (Double.isFinite(maskCost) && maskCost * Kernels.current().slices().countingCost() <= rowCost) {
            byMasks.add(accumulators, mask, count);
        } else if (pass.byCodes != null) {
            pass.byCodes.add(block, mask, count, workspace);
        } else {
            byRows.add(accumulators, mask, count);
        }
    }

    private void addCount(int count) {
        if (count > 0) {
            int group = groups.current();
            for (Accumulator accumulator : groups.accumulators) {
                ((CountAccumulator) accumulator).add(group, count);
            }
        }
    }
}
