package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.value.Keys;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate of an expression: it computes that for the rows, and gives the values to another accumulator. */
final class ValuesAccumulator extends Accumulator {
    private static final double COMPUTING_A_ROW = 5;

    private final Typed argument;
    private final List<Integer> inputs;
    private final Accumulator function;

    private final WorkMemory memory;

    /** For DISTINCT: the values, which the function is given at the end. */
    private final @Nullable DistinctValues distinct;

    private final ValueNumbering values;
    private boolean hasSpilled;

    ValuesAccumulator(Aggregate.OfValues aggregate, Accumulator function, WorkMemory memory) {
        this.memory = memory;
        this.function = function;
        argument = aggregate.argument();
        inputs = argument.inputs();
        values = new ValueNumbering(argument.type());
        distinct = aggregate.distinct() ? new DistinctValues(values) : null;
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
        if (distinct == null) {
            function.addValues(groups, computed);
            return;
        }
        for (int row = 0; row < computed.size(); row++) {
            if (computed.isNull(row)) {
                continue;
            }
            if (computed.type().is(SqlType.Kind.TAGS)) {
                for (Object tag : (List<?>) requireNonNull(computed.get(row))) {
                    distinct.add(groups[row], values.of(Vector.repeating(SqlType.VARCHAR, tag, 1), 0));
                }
            } else {
                distinct.add(groups[row], Keys.forEquality(values.type(), values.of(computed, row)));
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        ValuesAccumulator theirs = (ValuesAccumulator) other;
        if (distinct == null) {
            function.merge(theirs.function, targets);
        } else {
            distinct.values.merge(requireNonNull(theirs.distinct).values, targets);
        }
    }

    @Override
    void write(GroupPages out) {
        if (distinct == null) {
            function.write(out);
        } else {
            distinct.values.write(out);
            out.endEntries();
        }
    }

    @Override
    void read(int[] groups, ByteReader in) {
        if (distinct == null) {
            function.read(groups, in);
        } else {
            distinct.read(groups, in);
        }
    }

    @Override
    long heapBytes() {
        return distinct == null ? function.heapBytes() : distinct.values.heapBytes();
    }

    @Override
    boolean spillValues() {
        hasSpilled |= distinct == null ? function.spillValues() : distinct.spill(memory);
        return hasSpilled;
    }

    @Override
    void finish(int groups, int threads) {
        if (distinct != null) {
            distinct.forEach(groups, memory, threads, (targets, some) -> {
                function.addValues(targets, some);
                if (hasSpilled) {
                    function.spillValues();
                }
            });
        }
        function.finish(groups, threads);
    }

    @Override
    @Nullable
    Object result(int group, Aggregate wanted) {
        return function.result(group, ((Aggregate.OfValues) wanted).function());
    }
}
