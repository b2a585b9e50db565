package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.rank.CodeRanking;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.segment.PackedCodes;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.Workspace;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.ValueOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MIN or MAX. On the slices, the search in a chunk ends as soon as it cannot beat the best so far. */
final class ExtremeAccumulator extends Accumulator {
    private final int column;
    private final boolean largest;
    private final ValueNumbering values;
    private long[] best = {};
    private boolean[] found = {};

    ExtremeAccumulator(Aggregate.Extreme extreme, ValueNumbering values) {
        column = extreme.column();
        largest = extreme.largest();
        this.values = values;
    }

    @Override
    void grow(int groups) {
        best = Arrays.copyOf(best, groups);
        found = Arrays.copyOf(found, groups);
    }

    @Override
    long heapBytes() {
        return values.heapBytes();
    }

    @Override
    boolean needs(Segment segment, int chunk) {
        return couldImprove(0, segment.column(column), chunk);
    }

    @Override
    double maskCost(RowBlock block, double rows) {
        if (block.segment().column(column).isPacked()) {
            return summingCost(block, column, rows) / 2;
        }
        // Most searches end within a few slices.
        return 2 * PASS * Math.min(6, widthOf(block, column));
    }

    @Override
    double rowCost(RowBlock block, int rows) {
        return decodingCost(block, column, rows) + rows * (values.numbersTexts() ? 100.0 : 0.6);
    }

    @Override
    void addMask(int group, RowBlock block, long[] mask, int count, Workspace workspace) {
        SegmentColumn source = block.segment().column(column);
        if (!couldImprove(group, source, block.chunk())) {
            return;
        }
        long[] rows = workspace.borrowCopy(mask);
        int present = block.dropNulls(column, rows) ? Kernels.current().count(rows) : count;
        if (present > 0 && source.codes() instanceof PackedCodes packed) {
            offer(group, source, packed.extreme(block.chunk(), rows, largest));
            workspace.giveBack();
            return;
        }
        CodeRanking ranking = new CodeRanking(workspace);
        // No row ranks before the first, so nothing is added to the mask that is passed for those.
        if (present > 0
                && ranking.find(
                        source.codes(), block.chunk(), rows, 1, largest, rows, code -> improves(group, source, code))) {
            offer(group, source, ranking.boundary());
        }
        workspace.giveBack();
    }

    @Override
    void addRows(int[] groups, BlockEvaluator rows) {
        RowBlock block = rows.block();
        ColumnBlock source = block.column(column);
        long[] keys = source.source().isText() ? source.codes() : source.keys();
        int[] present = withoutNulls(groups, List.of(column), block);
        int size = block.size();
        if (source.source().isText()
                && !values.numbersTexts()
                && source.source().valueCount() > 0) {
            long[] ordinals = Arrays.copyOf(keys, size);
            values.replaceCodes(source.source(), ordinals, size);
            for (int row = 0; row < size; row++) {
                if (present[row] >= 0) {
                    offer(present[row], ordinals[row]);
                }
            }
            return;
        }
        if (source.source().isText()) {
            for (int row = 0; row < size; row++) {
                if (present[row] >= 0) {
                    offer(present[row], source.source(), keys[row]);
                }
            }
            return;
        }
        // Inverting every bit reverses the order.
        long flip = largest ? 0 : -1;
        for (int row = 0; row < size; row++) {
            int group = present[row];
            if (group >= 0 && ((keys[row] ^ flip) > (best[group] ^ flip) || !found[group])) {
                best[group] = keys[row];
                found[group] = true;
            }
        }
    }

    @Override
    void addValues(int[] groups, Vector computed) {
        for (int row = 0; row < computed.size(); row++) {
            int group = groups[row];
            // Numbering every text would keep them all.
            if (!computed.isNull(row)
                    && (!found[group]
                            || !TagSets.isText(values.type())
                            || isBetter(ValueOrder.compare(
                                    requireNonNull(computed.get(row)), values.value(best[group]))))) {
                offer(group, values.of(computed, row));
            }
        }
    }

    @Override
    void merge(Accumulator other, GroupMap targets) {
        ExtremeAccumulator theirs = (ExtremeAccumulator) other;
        for (int source = 0; source < targets.count(); source++) {
            if (theirs.found[source]) {
                offer(targets.target(source), values.adopt(theirs.values, theirs.best[source]));
            }
        }
    }

    @Override
    void write(GroupPages out) {
        out.writeEach((group, page) -> {
            page.writeByte(found[group] ? 1 : 0);
            if (found[group]) {
                values.write(best[group], page);
            }
        });
    }

    @Override
    void read(int[] groups, ByteReader in) {
        for (int group : groups) {
            if (in.readByte() != 0) {
                offer(group, values.read(in));
            }
        }
    }

    @Override
    @Nullable
    Object result(int group, Aggregate wanted) {
        return found[group] ? values.value(best[group]) : null;
    }

    private boolean couldImprove(int group, SegmentColumn source, int chunk) {
        return source.valueCount() > 0
                && improves(
                        group,
                        source,
                        largest ? source.codes().maxCode(chunk) : source.codes().minCode(chunk));
    }

    private boolean improves(int group, SegmentColumn source, long code) {
        return !found[group] || isBetter(values.compare(source, code, best[group]));
    }

    private boolean isBetter(int order) {
        return largest ? order > 0 : order < 0;
    }

    private void offer(int group, SegmentColumn source, long code) {
        if (improves(group, source, code)) {
            offer(group, values.of(source, code));
        }
    }

    private void offer(int group, long number) {
        if (!found[group] || isBetter(values.compare(number, best[group]))) {
            best[group] = number;
            found[group] = true;
        }
    }
}
