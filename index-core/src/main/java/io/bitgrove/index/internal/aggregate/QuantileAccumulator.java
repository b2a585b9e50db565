package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.step.Workspace;
import io.bitgrove.index.internal.value.Keys;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * MEDIAN and the quantiles. A few groups keep their masks, a bit a row, for a {@link RankSelection} at the end; many
 * groups keep their values, and sort them.
 */
final class QuantileAccumulator extends Accumulator {
    /** Up to this many groups, masks take less memory than values. */
    static final int MAX_MASKED_GROUPS = 64;

    private final Aggregate.Quantile quantile;
    private final ValueNumbering values;
    private final Map<Integer, List<MaskedRows>> pieces = new HashMap<>();

    // The values that were rebuilt, with their groups.
    private int[] listedGroups = new int[16];
    private long[] listed = new long[16];
    private int size;

    private @Nullable Object[] results = {};

    QuantileAccumulator(Aggregate.Quantile quantile) {
        this.quantile = quantile;
        values = new ValueNumbering(quantile.valueType());
    }

    @Override
    void grow(int groups) {}

    @Override
    double maskCost(RowBlock block) {
        return 4 * PASS * widthOf(block, quantile.column());
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        return decodingCost(block, quantile.column(), rows) + 10.0 * rows;
    }

    @Override
    void addMask(int group, RowBlock block, long[] mask, int count, Workspace workspace) {
        long[] rows = mask.clone();
        int present =
                block.dropNulls(quantile.column(), rows) ? Kernels.current().count(rows) : count;
        if (present > 0) {
            piecesOf(group)
                    .add(new MaskedRows(block.segment().column(quantile.column()), block.chunk(), rows, present));
        }
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        RowBlock block = rows.block();
        ColumnBlock source = block.column(quantile.column());
        long[] keys = source.source().isText() ? source.codes() : source.keys();
        boolean isText = source.source().isText();
        for (int row = 0; row < block.size(); row++) {
            if (!source.isNull(row)) {
                list(groups[row], isText ? values.of(source.source(), keys[row]) : keys[row]);
            }
        }
    }

    @Override
    void addValues(int[] groups, Vector computed) {
        for (int row = 0; row < computed.size(); row++) {
            if (!computed.isNull(row)) {
                list(groups[row], values.of(computed, row));
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        QuantileAccumulator theirs = (QuantileAccumulator) other;
        theirs.pieces.forEach((source, masks) ->
                targets.forEachTarget(source, target -> piecesOf(target).addAll(masks)));
        for (int i = 0; i < theirs.size; i++) {
            long value = values.adopt(theirs.values, theirs.listed[i]);
            targets.forEachTarget(theirs.listedGroups[i], target -> list(target, value));
        }
    }

    @Override
    void finish(int groups, int threads) {
        int[] starts = new int[groups + 2];
        for (int i = 0; i < size; i++) {
            starts[listedGroups[i] + 2]++;
        }
        for (int group = 0; group < groups; group++) {
            starts[group + 2] += starts[group + 1];
        }
        long[] byGroup = new long[size];
        for (int i = 0; i < size; i++) {
            byGroup[starts[listedGroups[i] + 1]++] = listed[i];
        }
        results = new Object[groups];
        RankSelection selection = new RankSelection(values, threads);
        for (int group = 0; group < groups; group++) {
            Tasks.checkInterrupt();
            List<Candidates> candidates = new ArrayList<>(pieces.getOrDefault(group, List.of()));
            candidates.add(new ListedValues(Arrays.copyOfRange(byGroup, starts[group], starts[group + 1])));
            long count = RankSelection.countOf(candidates);
            results[group] = count == 0 ? null : select(candidates, count, selection);
        }
    }

    @Override
    @Nullable
    Object result(int group, Aggregate wanted) {
        return results[group];
    }

    private Object select(List<Candidates> candidates, long count, RankSelection selection) {
        if (quantile.interpolated()) {
            BigDecimal place = quantile.share().multiply(BigDecimal.valueOf(count - 1));
            BigDecimal fraction = place.remainder(BigDecimal.ONE);
            long[] pair = selection.select(candidates, place.longValue(), place.longValue() + fraction.signum());
            return between(pair[0], pair[1], fraction);
        }
        long rank = Math.max(
                0,
                quantile.share()
                                .multiply(BigDecimal.valueOf(count))
                                .setScale(0, RoundingMode.CEILING)
                                .longValueExact()
                        - 1);
        return values.value(selection.select(candidates, rank, rank)[0]);
    }

    /** The point a fraction of the way from one value to the next. A decimal is cut to its scale, and a time rounded to the microsecond. */
    private Object between(long low, long high, BigDecimal fraction) {
        SqlType type = quantile.valueType();
        if (type.is(SqlType.Kind.DOUBLE)) {
            double share = fraction.doubleValue();
            return low == high ? Keys.toDouble(low) : Keys.toDouble(low) * (1 - share) + Keys.toDouble(high) * share;
        }
        BigDecimal point =
                numberOf(low).add(numberOf(high).subtract(numberOf(low)).multiply(fraction));
        return switch (type.kind()) {
            case INTEGER -> point.doubleValue();
            case DECIMAL -> point.setScale(type.scale(), RoundingMode.DOWN);
            default ->
                Keys.toValue(
                        ColumnType.TIMESTAMP,
                        point.setScale(0, RoundingMode.HALF_UP).longValueExact());
        };
    }

    /** A time counts in microseconds. */
    private BigDecimal numberOf(long value) {
        SqlType type = quantile.valueType();
        if (type.isTime()) {
            return BigDecimal.valueOf(type.is(SqlType.Kind.DATE) ? value * Keys.MICROS_PER_DAY : value);
        }
        return requireNonNull(Keys.exactNumber(values.value(value)));
    }

    private List<MaskedRows> piecesOf(int group) {
        return pieces.computeIfAbsent(group, _ -> new ArrayList<>());
    }

    private void list(int group, long value) {
        if (size == listed.length) {
            listed = Arrays.copyOf(listed, Math.addExact(size, size / 2));
            listedGroups = Arrays.copyOf(listedGroups, listed.length);
        }
        listedGroups[size] = group;
        listed[size++] = value;
    }
}
