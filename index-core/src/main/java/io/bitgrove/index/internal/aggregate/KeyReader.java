package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.evaluate.StepFunction;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.SegmentColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds one key of the groups for rows of the block's chunk, and sets it in the key that {@link Groups#current} looks up. */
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

    /** For one of the block's selected rows. */
    abstract void setForRow(int row);

    /** For the rows in which its only input has a code, or is null. */
    abstract void setForCode(SegmentColumn column, long code, boolean isNull);

    final void setValue(Vector values, int index) {
        if (values.isNull(index)) {
            groups.setNull(slot);
        } else {
            groups.set(slot, groups.values[slot].of(values, index));
        }
    }

    /** A column as it is. */
    static final class Stored extends KeyReader {
        private final int position;
        private @Nullable ColumnBlock source;
        private long sourceOf;

        Stored(int slot, Groups groups, RowBlock block, int position) {
            super(slot, groups, block, List.of(position));
            this.position = position;
        }

        @Override
        void setForRow(int row) {
            if (source == null || sourceOf != block.selection()) {
                source = block.column(position);
                sourceOf = block.selection();
            }
            if (source.isNull(row)) {
                groups.setNull(slot);
            } else {
                groups.set(
                        slot,
                        groups.values[slot].usesKeys()
                                ? source.keys()[row]
                                : groups.values[slot].of(source.source(), source.codes()[row]));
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
        void setForRow(int row) {
            ColumnBlock source = block.column(steps.column());
            setValue(steps.values(), source.isNull(row) ? steps.count() : steps.stepOf(source.keys()[row]));
        }

        @Override
        void setForCode(SegmentColumn column, long code, boolean isNull) {
            setValue(
                    steps.values(),
                    isNull ? steps.count() : steps.stepOf(column.keys().key(code)));
        }
    }

    /** Any other expression. It is computed only for blocks, or codes, whose groups are not known yet. */
    static final class Computed extends KeyReader {
        private final BlockEvaluator evaluator;
        private final Typed expression;
        private Vector values = Vector.allocate(SqlType.NULL, 0);
        private long valuesOf = -1;

        // The values of the codes of one segment that have been asked for, with null for a null.
        private @Nullable SegmentColumn column;
        private final Map<@Nullable Long, Vector> byCode = new HashMap<>();

        Computed(int slot, Groups groups, BlockEvaluator evaluator, Typed expression) {
            super(slot, groups, evaluator.block(), expression.inputs());
            this.evaluator = evaluator;
            this.expression = expression;
        }

        @Override
        void setForRow(int row) {
            if (valuesOf != block.selection()) {
                values = evaluator.evaluate(expression);
                valuesOf = block.selection();
            }
            setValue(values, row);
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
