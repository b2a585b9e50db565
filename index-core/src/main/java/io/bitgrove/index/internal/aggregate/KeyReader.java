package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.evaluate.StepFunction;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.Keys;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds one key of the groups for rows of the block's chunk. */
abstract class KeyReader {
    final int slot;
    final Groups groups;
    final RowBlock block;

    /** The columns that the key depends on. */
    final List<Integer> inputs;

    KeyReader(int slot, Groups groups, RowBlock block, List<Integer> inputs) {
        this.slot = slot;
        this.groups = groups;
        this.block = block;
        this.inputs = inputs;
    }

    static KeyReader of(BoundQuery.GroupKey key, int slot, Groups groups, BlockEvaluator evaluator) {
        if (key.expression().type().is(SqlType.Kind.TAGS)) {
            return key.expression() instanceof Typed.Input column
                    ? new TagKeyReader.Stored(slot, groups, evaluator.block(), column.position())
                    : new TagKeyReader.Computed(slot, groups, evaluator, key.expression());
        }
        if (key.expression() instanceof Typed.Input column) {
            return new Stored(slot, groups, evaluator.block(), column.position());
        }
        return key.steps() != null
                ? new Stepped(slot, groups, evaluator.block(), key.steps())
                : new Computed(slot, groups, evaluator, key.expression());
    }

    /** Writes its column of the keys of the first {@code count} of these selected rows. */
    abstract void read(int[] rows, int count, KeyColumns keys);

    /** Sets its column of the key that {@link Groups#current} looks up, for the rows in which its only input has a code, or is null. */
    abstract void setForCode(SegmentColumn column, long code, boolean isNull);

    final void setValue(Vector values, int index) {
        if (values.isNull(index)) {
            groups.setNull(slot);
        } else {
            groups.set(slot, groups.values[slot].of(values, index));
        }
    }

    /** Writes its column of some keys, from a value for each. */
    final void setValues(Vector values, KeyColumns keys) {
        long[] numbers = keys.numbers(slot);
        ValueNumbering numbering = groups.values[slot];
        if (numbering.usesKeys() && !values.type().is(SqlType.Kind.DOUBLE) && !values.mayHaveNulls()) {
            System.arraycopy(values.longs(), 0, numbers, 0, values.size());
            return;
        }
        for (int i = 0; i < values.size(); i++) {
            if (values.isNull(i)) {
                keys.setNull(slot, i);
            } else {
                numbers[i] = Keys.forEquality(numbering.type(), numbering.of(values, i));
            }
        }
    }

    /** A column as it is. */
    static final class Stored extends KeyReader {
        private final int position;

        Stored(int slot, Groups groups, RowBlock block, int position) {
            super(slot, groups, block, List.of(position));
            this.position = position;
        }

        @Override
        void read(int[] rows, int count, KeyColumns keys) {
            ColumnBlock source = block.column(position);
            ValueNumbering numbering = groups.values[slot];
            long[] numbers = keys.numbers(slot);
            long[] all = numbering.usesKeys() ? source.keys() : source.codes();
            for (int i = 0; i < count; i++) {
                numbers[i] = all[rows[i]];
            }
            if (numbering.type().equals(ColumnType.DOUBLE)) {
                for (int i = 0; i < count; i++) {
                    numbers[i] = Keys.forEquality(ColumnType.DOUBLE, numbers[i]);
                }
            } else if (!numbering.usesKeys() && source.source().valueCount() > 0) {
                numbering.replaceCodes(source.source(), numbers, count);
            }
            boolean hasNulls = source.nextNull(0) < block.size();
            for (int i = 0; hasNulls && i < count; i++) {
                if (source.isNull(rows[i])) {
                    keys.setNull(slot, i);
                }
            }
        }

        @Override
        void setForCode(SegmentColumn column, long code, boolean isNull) {
            if (isNull) {
                groups.setNull(slot);
            } else {
                groups.set(slot, groups.values[slot].of(column, code));
            }
        }
    }

    /** An expression whose values are ranges of one column's keys. */
    static final class Stepped extends KeyReader {
        final StepFunction steps;

        Stepped(int slot, Groups groups, RowBlock block, StepFunction steps) {
            super(slot, groups, block, List.of(steps.column()));
            this.steps = steps;
        }

        /** The first step that a row of the chunk can have. The column must have some value. */
        int firstStep() {
            SegmentColumn column = block.segment().column(steps.column());
            return steps.stepOf(column.keys().key(column.codes().minCode(block.chunk())));
        }

        int lastStep() {
            SegmentColumn column = block.segment().column(steps.column());
            return steps.stepOf(column.keys().key(column.codes().maxCode(block.chunk())));
        }

        @Override
        void read(int[] rows, int count, KeyColumns keys) {
            ColumnBlock source = block.column(steps.column());
            int[] found = new int[count];
            Arrays.setAll(found, i -> source.isNull(rows[i]) ? steps.count() : steps.stepOf(source.keys()[rows[i]]));
            setValues(steps.values().select(found, count), keys);
        }

        @Override
        void setForCode(SegmentColumn column, long code, boolean isNull) {
            setValue(
                    steps.values(),
                    isNull ? steps.count() : steps.stepOf(column.keys().key(code)));
        }
    }

    /** Any other expression. It is computed only for rows, or codes, whose groups are not known yet. */
    static final class Computed extends KeyReader {
        private final BlockEvaluator evaluator;
        private final Typed expression;

        // The values of the codes of one segment that have been asked for, with null for a null.
        private @Nullable SegmentColumn column;
        private final Map<@Nullable Long, Vector> byCode = new HashMap<>();

        Computed(int slot, Groups groups, BlockEvaluator evaluator, Typed expression) {
            super(slot, groups, evaluator.block(), expression.inputs());
            this.evaluator = evaluator;
            this.expression = expression;
        }

        @Override
        void read(int[] rows, int count, KeyColumns keys) {
            setValues(evaluator.evaluate(expression, count == block.size() ? null : rows, count), keys);
        }

        @Override
        void setForCode(SegmentColumn source, long code, boolean isNull) {
            if (!source.equals(column)) {
                column = source;
                byCode.clear();
            }
            setValue(
                    byCode.computeIfAbsent(
                            isNull ? null : code,
                            _ -> Evaluator.apply(
                                    expression, BlockEvaluator.decode(source, new long[] {code}, isNull ? 0 : -1))),
                    0);
        }
    }
}
