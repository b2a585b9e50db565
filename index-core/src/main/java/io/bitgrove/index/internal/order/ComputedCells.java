package io.bitgrove.index.internal.order;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.evaluate.ValueKeys;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.sort.Cells;
import io.bitgrove.index.internal.value.TextList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The selected rows of a block, with the computed sort keys of a query as more columns. */
final class ComputedCells implements Cells {
    private static final int FIRST = BoundQuery.OrderAndLimit.FIRST_COMPUTED;

    private final RowBlock block;
    private final BlockEvaluator evaluator;
    private final List<Typed> expressions;
    private final Vector[] values;
    private final long[] valuesOf;

    /** Holds the text that was last asked for. */
    private final TextList text = new TextList(1, 0);

    ComputedCells(RowBlock block, List<Typed> expressions) {
        this.block = block;
        this.expressions = expressions;
        evaluator = new BlockEvaluator(block);
        values = new Vector[expressions.size()];
        valuesOf = new long[values.length];
        Arrays.fill(valuesOf, -1);
    }

    /** The types of such cells' columns. */
    static IntFunction<ColumnType> typesOf(Table table, List<Typed> expressions) {
        return column -> column < FIRST
                ? table.typeOf(column)
                : ValueKeys.typeFor(expressions.get(column - FIRST).type());
    }

    @Override
    public boolean isNull(int column, int row) {
        return column < FIRST ? block.isNull(column, row) : valuesOf(column).isNull(row);
    }

    @Override
    public long key(int column, int row) {
        if (column < FIRST) {
            return block.key(column, row);
        }
        Vector computed = valuesOf(column);
        if (!computed.hasObjects() && !computed.type().isWide()) {
            return computed.key(row);
        }
        byte[] bytes = ValueKeys.bytesOf(computed, row);
        text.clear();
        text.add(bytes, 0, bytes.length);
        return 0;
    }

    @Override
    public TextList texts(int column) {
        return column < FIRST ? block.texts(column) : text;
    }

    /** A column's values if they are computed and have keys; otherwise null. */
    @Nullable
    Vector computedNumbers(int column) {
        Vector computed = column < FIRST ? null : valuesOf(column);
        return computed == null || computed.hasObjects() || computed.type().isWide() ? null : computed;
    }

    private Vector valuesOf(int column) {
        int number = column - FIRST;
        if (valuesOf[number] != block.selection()) {
            values[number] = evaluator.evaluate(expressions.get(number));
            valuesOf[number] = block.selection();
        }
        return values[number];
    }
}
