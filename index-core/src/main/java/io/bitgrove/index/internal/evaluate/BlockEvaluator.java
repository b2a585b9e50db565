package io.bitgrove.index.internal.evaluate;

import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.value.Keys;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes expressions for the selected rows of a {@link RowBlock}. A part that depends on just one text column is
 * computed once for each of a segment's texts that some row needs. For one thread.
 */
public final class BlockEvaluator extends Evaluator {
    private static final int NO_COLUMN = Integer.MIN_VALUE;

    private final RowBlock block;
    private final IdentityHashMap<Typed, Integer> textColumns = new IdentityHashMap<>();
    private final IdentityHashMap<Typed, TextResults> results = new IdentityHashMap<>();

    public BlockEvaluator(RowBlock block) {
        super((input, rows, count) -> readNumbers(block, input, rows, count));
        this.block = block;
    }

    /** The values of some codes of a column. The one at {@code nullIndex}, unless that is negative, stands for null. */
    public static Vector decode(SegmentColumn column, long[] codes, int nullIndex) {
        Vector values = Vector.allocate(SqlType.of(column.type()), codes.length);
        TextReader texts = null;
        for (int i = 0; i < codes.length; i++) {
            if (i == nullIndex) {
                values.setNull(i);
            } else if (column.isText()) {
                texts = texts == null ? column.texts().reader() : texts;
                values.set(i, texts.seek((int) codes[i]).value(column.type()));
            } else {
                values.set(i, Keys.toValue(column.type(), column.keys().key(codes[i])));
            }
        }
        return values;
    }

    public RowBlock block() {
        return block;
    }

    /** The values in all the selected rows. */
    public Vector evaluate(Typed expression) {
        return evaluate(expression, null, block.size());
    }

    @Override
    public Vector evaluate(Typed expression, int @Nullable [] rows, int count) {
        int position = textColumns.computeIfAbsent(expression, this::soleTextColumn);
        if (position == NO_COLUMN) {
            return super.evaluate(expression, rows, count);
        }
        ColumnBlock source = block.column(position);
        TextResults known = results.get(expression);
        if (known == null || !known.column.equals(source.source())) {
            known = new TextResults(expression, source.source());
            results.put(expression, known);
        }
        return known.of(source, rows, count, results.size());
    }

    private int soleTextColumn(Typed expression) {
        List<Integer> inputs = expression.inputs();
        return inputs.size() == 1 && block.segment().column(inputs.getFirst()).isText() ? inputs.getFirst() : NO_COLUMN;
    }

    private static Vector readNumbers(RowBlock block, Typed.Input input, int @Nullable [] rows, int count) {
        ColumnBlock column = block.column(input.position());
        long[] keys = input.position() == Table.ROW_ID ? block.rowIds() : column.keys();
        Vector values = Vector.ofKeys(input.type(), keys, block.size());
        for (int row = column.nextNull(0); row < block.size(); row = column.nextNull(row + 1)) {
            values.setNull(row);
        }
        return rows == null ? values : values.select(rows, count);
    }
}
