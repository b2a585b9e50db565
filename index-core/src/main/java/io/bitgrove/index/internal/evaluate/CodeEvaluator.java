package io.bitgrove.index.internal.evaluate;

import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.SegmentColumn;
import org.jspecify.annotations.Nullable;

/** Computes expressions of one text column for some of its codes. The texts are decoded only if more than their length is needed. */
final class CodeEvaluator extends Evaluator {
    private final SegmentColumn column;
    private final long[] codes;
    private final int nullIndex;

    /** The code at {@code nullIndex}, unless that is negative, stands for null. */
    CodeEvaluator(SegmentColumn column, long[] codes, int nullIndex) {
        super(decodingOnce(column, codes, nullIndex));
        this.column = column;
        this.codes = codes;
        this.nullIndex = nullIndex;
    }

    @Override
    public Vector evaluate(Typed expression, int @Nullable [] rows, int count) {
        if (!(expression instanceof Typed.Apply apply
                        && apply.name().equals("length")
                        && apply.arguments().getFirst() instanceof Typed.Input)
                || column.isTags()
                || column.valueCount() == 0) {
            return super.evaluate(expression, rows, count);
        }
        Vector lengths = Vector.allocate(expression.type(), count);
        TextReader texts = column.texts().reader();
        for (int i = 0; i < count; i++) {
            int row = rows == null ? i : rows[i];
            if (row == nullIndex) {
                lengths.setNull(i);
            } else {
                lengths.longs()[i] = texts.charactersIn((int) codes[row]);
            }
        }
        return lengths;
    }

    private static Inputs decodingOnce(SegmentColumn column, long[] codes, int nullIndex) {
        @Nullable Vector[] decoded = new Vector[1];
        return (_, rows, count) -> {
            Vector all = decoded[0] == null ? BlockEvaluator.decode(column, codes, nullIndex) : decoded[0];
            decoded[0] = all;
            return rows == null ? all : all.select(rows, count);
        };
    }
}
