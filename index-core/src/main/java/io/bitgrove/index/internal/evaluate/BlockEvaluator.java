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
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes expressions for the selected rows of a {@link RowBlock}. A part that depends on just one text column is
 * computed once for each of a segment's texts that some row needs. For one thread.
 */
public final class BlockEvaluator extends Evaluator {
    private static final int NO_COLUMN = Integer.MIN_VALUE;

    private static final long MAX_KEPT_BYTES =
            Runtime.getRuntime().maxMemory() / 16 / Runtime.getRuntime().availableProcessors();

    /** What a string takes beyond its characters. */
    private static final int STRING_BYTES = 48;

    private final RowBlock block;
    private final IdentityHashMap<Typed, TextResults> results = new IdentityHashMap<>();

    /** What an expression gives for each code of a text column in one segment, and last for null. */
    private static final class TextResults {
        final int position;

        @Nullable
        SegmentColumn column;

        Vector values = Vector.allocate(SqlType.NULL, 0);
        BitSet known = new BitSet();

        /** How many more texts may be computed before those that are known are dropped. */
        long room;

        TextResults(int position) {
            this.position = position;
        }
    }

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
        TextResults cache = results.computeIfAbsent(expression, _ -> new TextResults(soleTextColumn(expression)));
        return cache.position == NO_COLUMN
                ? super.evaluate(expression, rows, count)
                : byCode(expression, cache, rows, count);
    }

    private int soleTextColumn(Typed expression) {
        List<Integer> inputs = expression.inputs();
        return inputs.size() == 1 && block.segment().column(inputs.getFirst()).isText() ? inputs.getFirst() : NO_COLUMN;
    }

    private Vector byCode(Typed expression, TextResults cache, int @Nullable [] rows, int count) {
        ColumnBlock source = block.column(cache.position);
        int nullCode = (int) source.source().header().maxCode() + 1;
        if (!source.source().equals(cache.column) || cache.room < 0) {
            long textBytes = source.source().valueCount() == 0
                    ? 0
                    : source.source().texts().textBytes() / nullCode;
            cache.room = expression.type().is(SqlType.Kind.VARCHAR)
                            || expression.type().is(SqlType.Kind.TAGS)
                    ? MAX_KEPT_BYTES / (STRING_BYTES + textBytes)
                    : Long.MAX_VALUE;
            cache.column = source.source();
            cache.values = Vector.allocate(expression.type(), nullCode + 1);
            cache.known = new BitSet();
        }
        long[] codes = source.codes();
        int[] entries = new int[count];
        int[] newEntries = new int[count];
        long[] newCodes = new long[count];
        int missing = 0;
        int nullIndex = -1;
        for (int i = 0; i < count; i++) {
            int row = rows == null ? i : rows[i];
            entries[i] = source.isNull(row) ? nullCode : (int) codes[row];
            if (!cache.known.get(entries[i])) {
                cache.known.set(entries[i]);
                newEntries[missing] = entries[i];
                nullIndex = entries[i] == nullCode ? missing : nullIndex;
                newCodes[missing++] = entries[i];
            }
        }
        cache.room -= missing;
        if (missing > 0) {
            cache.values.setAll(
                    newEntries,
                    apply(expression, decode(source.source(), Arrays.copyOf(newCodes, missing), nullIndex)));
        }
        return cache.values.select(entries, count);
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
