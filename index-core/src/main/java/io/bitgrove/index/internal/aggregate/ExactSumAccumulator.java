package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.bind.Polynomial;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.Workspace;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of integers and decimals, exact at any size. */
final class ExactSumAccumulator extends Accumulator {
    /** The big-number arithmetic at the end of each run of passes. */
    private static final double ARITHMETIC = 100;

    private static final double BIG_ROW = 40;

    private final Aggregate.ExactSum sum;
    private final List<Polynomial.Monomial> terms;
    private final PolynomialRows perRow;

    private final WideSums sums = new WideSums();

    ExactSumAccumulator(Aggregate.ExactSum sum) {
        this.sum = sum;
        terms = sum.polynomial().terms();
        perRow = new PolynomialRows(sum.polynomial());
    }

    @Override
    void grow(int groups) {
        sums.grow(groups);
    }

    @Override
    double maskCost(RowBlock block, double rows) {
        double cost = 0;
        for (Polynomial.Monomial term : terms) {
            double sums = 1;
            List<SegmentColumn> factors = narrowestFirst(term, block.segment());
            for (int i = 0; i < factors.size(); i++) {
                SegmentColumn factor = factors.get(i);
                boolean isLast = i == factors.size() - 1;
                if (factor.has(Part.DICTIONARY) || (factor.isPacked() && !isLast)) {
                    return Double.POSITIVE_INFINITY;
                }
                if (factor.valueCount() > 0) {
                    sums *= isLast
                            ? factor.codes().nanosToSum(block.chunk(), rows)
                            : factor.codes().width(block.chunk()) + 1;
                }
            }
            cost += sums + ARITHMETIC;
        }
        return cost;
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        double cost = rows * (0.5 + terms.size() * (perRow.fitsLong(block.segment()) ? 0.1 : BIG_ROW));
        for (int column : sum.inputs()) {
            cost += decodingCost(block, column, rows);
        }
        return cost;
    }

    @Override
    void addMask(int group, RowBlock block, long[] mask, int count, Workspace workspace) {
        long[] rows = withoutNulls(mask, sum.inputs(), block, workspace.borrow());
        int present = countOf(rows, mask, count);
        sums.add(group, 0, present);
        for (Polynomial.Monomial term : terms) {
            sums.add(
                    group,
                    SliceSums.sum(narrowestFirst(term, block.segment()), block.chunk(), rows, present, workspace)
                            .multiply(term.coefficient()),
                    0);
        }
        workspace.giveBack();
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        RowBlock block = rows.block();
        int[] present = withoutNulls(groups, sum.inputs(), block);
        if (perRow.fitsLong(block.segment())) {
            sums.addAll(present, perRow.compute(block), block.size(), perRow.bound(block.segment()));
            return;
        }
        for (int row = 0; row < block.size(); row++) {
            if (present[row] >= 0) {
                sums.add(present[row], perRow.computeBig(block, row), 1);
            }
        }
    }

    @Override
    void addValues(int[] groups, Vector computed) {
        int[] present = withoutNulls(groups, computed);
        for (int row = 0; row < computed.size(); row++) {
            if (present[row] >= 0 && computed.hasObjects()) {
                sums.add(present[row], computed.decimal(row).unscaledValue(), 1);
            } else if (present[row] >= 0) {
                sums.add(present[row], computed.longs()[row], 1);
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        ExactSumAccumulator theirs = (ExactSumAccumulator) other;
        for (int source = 0; source < targets.count(); source++) {
            sums.add(targets.target(source), theirs.sums, source);
        }
    }

    @Override
    void write(GroupPages out) {
        out.writeEach((group, page) -> sums.write(group, page));
    }

    @Override
    void read(int[] groups, ByteReader in) {
        for (int group : groups) {
            sums.read(group, in);
        }
    }

    @Override
    @Nullable
    Object result(int group, Aggregate wanted) {
        if (sums.count(group) == 0) {
            return null;
        }
        Aggregate.ExactSum asked = (Aggregate.ExactSum) wanted;
        Polynomial polynomial = asked.polynomial();
        long count = sums.count(group);
        BigDecimal total = sums.sum(group, polynomial.scale());
        if (!polynomial.factor().equals(BigInteger.ONE)) {
            total = total.multiply(new BigDecimal(polynomial.factor()));
        }
        if (polynomial.constant().signum() != 0) {
            total = total.add(
                    new BigDecimal(polynomial.constant(), polynomial.scale()).multiply(BigDecimal.valueOf(count)));
        }
        return asked.isMean() ? Double.valueOf(mean(total, count)) : total;
    }

    @Override
    void results(int[] groups, Aggregate wanted, Vector out) {
        Aggregate.ExactSum asked = (Aggregate.ExactSum) wanted;
        Polynomial polynomial = asked.polynomial();
        if (!sums.fitLongs()
                || !polynomial.factor().equals(BigInteger.ONE)
                || polynomial.constant().signum() != 0) {
            super.results(groups, wanted, out);
            return;
        }
        double unit = Math.pow(10, polynomial.scale());
        for (int i = 0; i < out.size(); i++) {
            long count = sums.count(groups[i]);
            long total = sums.longSum(groups[i]);
            if (count == 0) {
                out.setNull(i);
            } else if (!asked.isMean()) {
                out.longs()[i] = total;
            } else {
                boolean isExact = Math.abs((double) total) < 0x1p53 && count * unit < 0x1p53;
                out.doubles()[i] =
                        isExact ? total / (count * unit) : mean(BigDecimal.valueOf(total, polynomial.scale()), count);
            }
        }
    }

    /** Correctly rounded: where the sum without its point and the divisor are exact as doubles, so is their quotient. */
    private static double mean(BigDecimal total, long count) {
        double divisor = count * Math.pow(10, total.scale());
        if (total.precision() <= 15 && divisor < 0x1p53) {
            return total.scaleByPowerOfTen(total.scale()).longValue() / divisor;
        }
        return total.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue();
    }

    /** Packed ones come last. */
    private static List<SegmentColumn> narrowestFirst(Polynomial.Monomial term, Segment segment) {
        List<SegmentColumn> factors = new ArrayList<>(term.columns().size());
        for (int column : term.columns()) {
            factors.add(segment.column(column));
        }
        factors.sort(Comparator.comparingInt(column ->
                column.isPacked() ? Integer.MAX_VALUE : column.header().width()));
        return factors;
    }
}
