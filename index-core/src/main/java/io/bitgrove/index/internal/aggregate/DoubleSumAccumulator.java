package io.bitgrove.index.internal.aggregate;

import io.bitgrove.codecs.internal.kernel.PackedBlock;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.PackedCodes;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.Workspace;
import io.bitgrove.index.internal.value.DecimalDoubles;
import io.bitgrove.index.internal.value.Keys;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG with a double in them. The rounding error of each addition is kept apart and added at the end, so the
 * result hardly ever depends on how the rows were shared between threads. A column of {@link DecimalDoubles} can be
 * summed on its slices, as the decimals that they are.
 */
final class DoubleSumAccumulator extends Accumulator {
    private final int column;
    private final boolean isOneGroup;

    private double[] sums = {};
    private double[] errors = {};
    private long[] counts = {};

    private double[] decoded = {};

    DoubleSumAccumulator(int column, boolean isOneGroup) {
        this.column = column;
        this.isOneGroup = isOneGroup;
    }

    @Override
    void grow(int groups) {
        sums = Arrays.copyOf(sums, groups);
        errors = Arrays.copyOf(errors, groups);
        counts = Arrays.copyOf(counts, groups);
    }

    @Override
    double maskCost(RowBlock block, double rows) {
        if (block.segment().column(column).header().scale() != DecimalDoubles.NONE) {
            return summingCost(block, column, rows) + 3 * PASS;
        }
        return hasWholeWords(block) ? 500 + 0.6 * rows : Double.POSITIVE_INFINITY;
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        return 3.0 * rows + decodingCost(block, column, rows);
    }

    @Override
    void addMask(int group, RowBlock block, long[] mask, int count, Workspace workspace) {
        long[] rows = withoutNulls(mask, List.of(column), block, workspace.borrow());
        int present = countOf(rows, mask, count);
        SegmentColumn source = block.segment().column(column);
        if (source.header().scale() == DecimalDoubles.NONE) {
            addWords(group, source, block.chunk(), rows);
        } else {
            BigInteger units = SliceSums.sum(List.of(source), block.chunk(), rows, present, workspace);
            add(group, DecimalDoubles.value(units.doubleValue(), source.header().scale()));
        }
        counts[group] += present;
        workspace.giveBack();
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        RowBlock block = rows.block();
        int size = block.size();
        decoded = decoded.length < size ? new double[CodeReader.BLOCK_ROWS] : decoded;
        long[] keys = block.column(column).keys();
        for (int row = 0; row < size; row++) {
            decoded[row] = Keys.toDouble(keys[row]);
        }
        addAll(withoutNulls(groups, List.of(column), block), decoded, size);
    }

    @Override
    void addValues(int[] groups, Vector computed) {
        addAll(withoutNulls(groups, computed), computed.doubles(), computed.size());
    }

    /** Whether each of the chunk's codes is a word, and a distance from its smallest key. */
    private boolean hasWholeWords(RowBlock block) {
        SegmentColumn source = block.segment().column(column);
        return source.isPacked() && !source.has(Part.DICTIONARY) && widthOf(block, column) >= Integer.SIZE;
    }

    /** The sum stays in registers, where row by row each addition would wait for the last one's store. */
    private void addWords(int group, SegmentColumn source, int chunk, long[] rows) {
        PackedBlock words = ((PackedCodes) source.codes()).block(chunk);
        long base = source.header().steps().key(source.codes().prefix(chunk));
        long step = source.header().step();
        double total = sums[group];
        double error = errors[group];
        for (int word = 0; word < rows.length; word++) {
            for (long rest = rows[word]; rest != 0; rest &= rest - 1) {
                double value =
                        Keys.toDouble(base + step * words.word(word * Long.SIZE + Long.numberOfTrailingZeros(rest)));
                error += lostFrom(total, value);
                total += value;
            }
        }
        sums[group] = total;
        errors[group] = error;
    }

    /** A row whose group is negative is left out. */
    private void addAll(int[] present, double[] values, int size) {
        if (isOneGroup) {
            addToOnlyGroup(present, values, size);
            return;
        }
        for (int row = 0; row < size; row++) {
            if (present[row] >= 0) {
                add(present[row], values[row]);
                counts[present[row]]++;
            }
        }
    }

    /** As {@link #add}, in registers. */
    private void addToOnlyGroup(int[] present, double[] values, int size) {
        double total = sums[0];
        double error = errors[0];
        int count = 0;
        for (int row = 0; row < size; row++) {
            if (present[row] >= 0) {
                error += lostFrom(total, values[row]);
                total += values[row];
                count++;
            }
        }
        sums[0] = total;
        errors[0] = error;
        counts[0] += count;
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        DoubleSumAccumulator theirs = (DoubleSumAccumulator) other;
        for (int source = 0; source < targets.count(); source++) {
            join(targets.target(source), theirs.counts[source], theirs.sums[source], theirs.errors[source]);
        }
    }

    @Override
    void write(GroupPages out) {
        out.writeEach((group, page) -> {
            page.writeVarLong(counts[group]);
            page.writeLong(Double.doubleToRawLongBits(sums[group]));
            page.writeLong(Double.doubleToRawLongBits(errors[group]));
        });
    }

    @Override
    void read(int[] groups, ByteReader in) {
        for (int group : groups) {
            join(
                    group,
                    in.readVarLong(),
                    Double.longBitsToDouble(in.readLong()),
                    Double.longBitsToDouble(in.readLong()));
        }
    }

    @Override
    @Nullable
    Object result(int group, Aggregate wanted) {
        if (counts[group] == 0) {
            return null;
        }
        // Once the sum is infinite its error is NaN, and means nothing.
        double error = Double.isFinite(errors[group]) ? errors[group] : 0;
        Aggregate.DoubleSum sum = (Aggregate.DoubleSum) wanted;
        double total = Math.fma(sum.added(), (double) counts[group], sums[group]) + error;
        return sum.mean() ? total / counts[group] : total;
    }

    private void join(int group, long count, double sum, double error) {
        add(group, sum);
        errors[group] += error;
        counts[group] += count;
    }

    private void add(int group, double value) {
        errors[group] += lostFrom(sums[group], value);
        sums[group] += value;
    }

    /** Knuth's two-sum: what rounding takes from a sum of the two is recovered exactly. */
    private static double lostFrom(double before, double value) {
        double after = before + value;
        double taken = after - before;
        return (before - (after - taken)) + (value - taken);
    }
}
