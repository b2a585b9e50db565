package io.bitgrove.index.internal.step;

import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Segment;

/** Keeps the rows for which an expression is true, by computing it for just the rows that are still in the mask. */
public record ExpressionStep(Segment segment, Typed truth, String sql) implements Step {
    @Override
    public Coverage coverage(int chunk, Workspace workspace) {
        return Coverage.SOME;
    }

    @Override
    public void narrow(int chunk, long[] mask, Workspace workspace) {
        BlockEvaluator evaluator = workspace.evaluator(segment.schema());
        RowBlock block = evaluator.block();
        block.moveTo(segment, chunk);
        long[] passing = workspace.borrow();
        block.start(mask);
        while (block.next()) {
            Vector truths = evaluator.evaluate(truth);
            truths.writeTruths(passing);
            block.keep(passing);
        }
        workspace.giveBack();
    }
}
