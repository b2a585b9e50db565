package io.bitgrove.index.internal.aggregate;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.step.Workspace;
import java.util.Arrays;

/** COUNT of a column, or of the rows. */
final class CountAccumulator extends Accumulator {
    private final int column;
    private long[] counts = {};

    CountAccumulator(int column) {
        this.column = column;
    }

    /** Whether it is COUNT(*), which needs just the number of a mask's rows. */
    boolean countsAll() {
        return column == Table.ROW_ID;
    }

    long countOf(int group) {
        return counts[group];
    }

    void add(int group, long count) {
        counts[group] += count;
    }

    @Override
    void grow(int groups) {
        counts = Arrays.copyOf(counts, groups);
    }

    @Override
    double maskCost(RowBlock block, double rows) {
        return block.column(column).nulls() == null ? 0 : PASS;
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        return 0.4 * rows;
    }

    @Override
    void addMask(int group, RowBlock block, long[] mask, int count, Workspace workspace) {
        long[] nulls = block.column(column).nulls();
        counts[group] += nulls == null ? count : count - Kernels.current().andCount(mask, nulls);
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        RowBlock block = rows.block();
        int size = block.size();
        long[] totals = counts;
        for (int row = 0; row < size; row++) {
            totals[groups[row]]++;
        }
        ColumnBlock values = block.column(column);
        for (int row = values.nextNull(0); row < size; row = values.nextNull(row + 1)) {
            totals[groups[row]]--;
        }
    }

    @Override
    void addValues(int[] groups, Vector computed) {
        for (int row = 0; row < computed.size(); row++) {
            counts[groups[row]] += computed.isNull(row) ? 0 : 1;
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        CountAccumulator theirs = (CountAccumulator) other;
        for (int source = 0; source < targets.count(); source++) {
            counts[targets.target(source)] += theirs.counts[source];
        }
    }

    @Override
    void write(GroupPages out) {
        out.writeEach((group, page) -> page.writeVarLong(counts[group]));
    }

    @Override
    void read(int[] groups, ByteReader in) {
        for (int group : groups) {
            counts[group] += in.readVarLong();
        }
    }

    @Override
    Object result(int group, Aggregate wanted) {
        return counts[group];
    }

    @Override
    void results(int[] groups, Aggregate wanted, Vector out) {
        long[] values = out.longs();
        for (int i = 0; i < out.size(); i++) {
            values[i] = counts[groups[i]];
        }
    }
}
