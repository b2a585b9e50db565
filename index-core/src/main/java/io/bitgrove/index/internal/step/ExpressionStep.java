package io.bitgrove.index.internal.step;

import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.CodeReader;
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
        for (int number = 0; number < CodeReader.BLOCKS; number++) {
            if (!block.select(mask, number)) {
                continue;
            }
            Vector truths = evaluator.evaluate(truth);
            for (int word = number * CodeReader.BLOCK_WORDS, next = 0; next < truths.size(); word++) {
                int rows = Long.bitCount(mask[word]);
                long bits = 0;
                for (int i = 0; i < rows; i++) {
                    bits |= (truths.isTrue(next + i) ? 1L : 0L) << i;
                }
                mask[word] = Long.expand(bits, mask[word]);
                next += rows;
            }
        }
    }
}
