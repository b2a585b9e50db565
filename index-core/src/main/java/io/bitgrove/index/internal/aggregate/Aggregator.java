package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.plan.Planned;
import io.bitgrove.index.internal.scan.ChunkScan;
import io.bitgrove.index.internal.scan.ChunkVisitor;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.step.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Computes any number of groupings of the rows that match one condition, in one pass. Each thread makes partial {@link
 * Groups}; those are merged, and then finished.
 */
public final class Aggregator implements ChunkVisitor {
    /** What a visit is reckoned to cost, in passes over a mask. */
    private static final int PASSES = 16;

    private final RowBlock block;
    private final List<Aggregation> aggregations = new ArrayList<>();

    private Aggregator(Table table, List<GroupingPlan> plans, Workspace workspace) {
        block = new RowBlock(table.schema(), workspace.codeReader(), workspace.rows());
        BlockEvaluator evaluator = new BlockEvaluator(block);
        for (GroupingPlan plan : plans) {
            aggregations.add(new Aggregation(plan, evaluator, workspace));
        }
    }

    /** The finished groups of each grouping. */
    public static List<FinishedGroups> run(
            Table table, Condition condition, List<BoundQuery.Grouping> groupings, int threads) {
        // Histograms count hidden rows too, so those are counted apart and subtracted.
        boolean subtracts = !table.withdrawn().isEmpty()
                && condition.equals(Condition.TRUE)
                && groupings.stream().allMatch(grouping -> Aggregation.countsFromHistograms(grouping, table));
        ChunkScan scan = new ChunkScan(subtracts ? table.gross() : table.all(), condition, threads);
        List<GroupingPlan> plans = new ArrayList<>();
        for (BoundQuery.Grouping grouping : groupings) {
            plans.add(GroupingPlan.of(table, grouping, scan.expectedRows(), !subtracts, threads));
        }
        List<Groups> groups = partial(table, scan, plans);
        List<Groups> hidden =
                subtracts ? partial(table, new ChunkScan(table.withdrawn(), condition, threads), plans) : List.of();
        List<FinishedGroups> finished = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            finished.add(groups.get(i).finish(threads));
            if (subtracts) {
                finished.getLast().subtractCounts(hidden.get(i).finish(threads));
            }
        }
        return finished;
    }

    /** For each grouping, the state of its groups over the rows of a scan, which may be of just some of the table's segments. */
    static List<Groups> partial(Table table, ChunkScan scan, List<GroupingPlan> plans) {
        List<Aggregator> parts = scan.run(PASSES, workspace -> new Aggregator(table, plans, workspace));
        List<Groups> results = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            results.add(parts.getFirst().aggregations.get(i).groups);
            for (Aggregator part : parts.subList(1, parts.size())) {
                results.getLast().merge(part.aggregations.get(i).groups);
            }
        }
        return results;
    }

    @Override
    public boolean takeWhole(Segment segment, Planned plan) {
        boolean possible = plan.exactCount() == segment.rowCount()
                && aggregations.stream().allMatch(aggregation -> aggregation.canTakeWhole(segment));
        if (possible) {
            aggregations.forEach(aggregation -> aggregation.takeWhole(segment));
        }
        return possible;
    }

    @Override
    public boolean wants(Segment segment, int chunk) {
        for (Aggregation aggregation : aggregations) {
            if (aggregation.needs(segment, chunk)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void visit(Segment segment, int chunk, long[] mask, int count) {
        block.moveTo(segment, chunk);
        for (Aggregation aggregation : aggregations) {
            aggregation.add(mask, count);
        }
    }
}
