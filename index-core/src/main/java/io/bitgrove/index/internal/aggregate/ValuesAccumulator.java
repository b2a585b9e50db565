package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.value.Keys;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate of an expression: it computes that for the rows, and gives the values to another accumulator. */
final class ValuesAccumulator extends Accumulator {
    private static final double COMPUTING_A_ROW = 5;

    private final Typed argument;
    private final List<Integer> inputs;
    private final Accumulator function;

    // For DISTINCT: the pairs of a group and a value, which the function is given at the end.
    private final @Nullable TupleNumbering pairs;
    private final ValueNumbering values;
    private final long[] pair = new long[2];

    ValuesAccumulator(Aggregate.OfValues aggregate, Accumulator function) {
        this.function = function;
        argument = aggregate.argument();
        inputs = argument.inputs();
        pairs = aggregate.distinct() ? new TupleNumbering(2) : null;
        values = new ValueNumbering(argument.type());
    }

    @Override
    void grow(int groups) {
        function.grow(groups);
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        double cost = COMPUTING_A_ROW * rows;
        for (int column : inputs) {
            cost += decodingCost(block, column, rows);
        }
        return cost;
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        Vector computed = rows.evaluate(argument);
        if (pairs == null) {
            function.addValues(groups, computed);
            return;
        }
        for (int row = 0; row < computed.size(); row++) {
            if (computed.isNull(row)) {
                continue;
            }
            if (computed.type().is(SqlType.Kind.TAGS)) {
                for (Object tag : (List<?>) requireNonNull(computed.get(row))) {
                    add(groups[row], values.of(Vector.repeating(SqlType.VARCHAR, tag, 1), 0));
                }
            } else {
                add(groups[row], Keys.forEquality(values.type(), values.of(computed, row)));
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        ValuesAccumulator theirs = (ValuesAccumulator) other;
        if (theirs.pairs == null) {
            function.merge(theirs.function, targets);
            return;
        }
        for (int entry = 0; entry < theirs.pairs.size(); entry++) {
            long value = values.adopt(theirs.values, theirs.pairs.get(entry, 1));
            targets.forEachTarget((int) theirs.pairs.get(entry, 0), target -> add(target, value));
        }
    }

    @Override
    void finish(int groups, int threads) {
        for (int from = 0; pairs != null && from < pairs.size(); from += CodeReader.BLOCK_ROWS) {
            int[] groupOfValue = new int[Math.min(CodeReader.BLOCK_ROWS, pairs.size() - from)];
            long[] numbers = new long[groupOfValue.length];
            for (int i = 0; i < numbers.length; i++) {
                groupOfValue[i] = (int) pairs.get(from + i, 0);
                numbers[i] = pairs.get(from + i, 1);
            }
            function.addValues(groupOfValue, values.vectorOf(numbers));
        }
        function.finish(groups, threads);
    }

    @Override
    @Nullable
    Object result(int group, Aggregate wanted) {
        return function.result(group, ((Aggregate.OfValues) wanted).function());
    }

    private void add(int group, long value) {
        pair[0] = group;
        pair[1] = value;
        requireNonNull(pairs).add(pair);
    }
}
