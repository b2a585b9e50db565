package io.bitgrove.index.internal.aggregate;

import io.bitgrove.codecs.ChunkCursor;
import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.segment.Bins;
import io.bitgrove.index.internal.segment.CodeLayout;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.RangeStep;
import io.bitgrove.index.internal.step.Workspace;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Groups a chunk's rows by intersection: one mask for each combination of values, from bitmaps or slices. For few groups. */
final class MaskGrouper {
    /** Finding a group, and calling its aggregates. */
    private static final double GROUP = 100;

    private final KeyReader[] keys;
    private final Groups groups;
    private final RowBlock block;
    private final Workspace workspace;

    /** Those of the current pass. */
    private Accumulator[] accumulators = {};

    /** For each column that has a bitmap for each value, the cursors of this segment that have been opened. */
    private final @Nullable ChunkCursor[][] cursors;

    private @Nullable Segment segment;
    private int lastChunk;

    MaskGrouper(KeyReader[] keys, Groups groups, RowBlock block, Workspace workspace) {
        this.keys = keys;
        this.groups = groups;
        this.block = block;
        this.workspace = workspace;
        cursors = new ChunkCursor[keys.length][0];
    }

    /** The most groups that the block's chunk can have; infinite if some key has no masks. */
    double possibleGroups() {
        double product = 1;
        for (KeyReader key : keys) {
            product *= possibleValues(key);
        }
        return product;
    }

    /** The cost of making their masks for these aggregates. */
    double cost(Accumulator[] wanted) {
        double masks = 1;
        double cost = 0;
        for (int i = 0; i < keys.length; i++) {
            double values = possibleValues(keys[i]);
            if (Double.isInfinite(values)) {
                return values;
            }
            SegmentColumn column = block.segment().column(keys[i].inputs.getFirst());
            double passes = countsOnly(wanted) && i == keys.length - 1 ? 0.5 : 3;
            if (splitsBySteps(keys[i], column)) {
                // A comparison is mostly settled by its first few slices.
                passes = values == 1 ? 0 : 3 + Math.min(12, column.header().width());
            } else if (!hasBitmaps(column)) {
                passes = 2;
            } else if (values > 16) {
                // Such bitmaps are mostly lists of rows, which all together cover the chunk.
                cost += masks
                        * column.bins().rowsIn(0, column.bins().count() - 1)
                        / block.segment().chunkCount();
            }
            masks *= values;
            cost += masks * (passes * Accumulator.PASS + GROUP);
        }
        return cost;
    }

    /** Takes the rows of a mask of the block's chunk, and leaves the mask as it is. */
    void add(Accumulator[] wanted, long[] mask, int count) {
        accumulators = wanted;
        boolean goesBack = block.chunk() < lastChunk;
        lastChunk = block.chunk();
        if (!block.segment().equals(segment) || goesBack) {
            segment = block.segment();
            Arrays.fill(cursors, new ChunkCursor[0]);
        }
        split(0, mask, count);
    }

    private void split(int level, long[] mask, int count) {
        if (count == 0) {
            return;
        }
        if (level == keys.length) {
            int group = groups.current();
            for (Accumulator accumulator : accumulators) {
                accumulator.addMask(group, block, mask, count, workspace);
            }
            return;
        }
        int position = keys[level].inputs.getFirst();
        ColumnBlock column = block.column(position);
        long[] nulls = column.nulls();
        long[] rows = workspace.borrow();
        // A row without tags is in no group.
        if (nulls != null && !column.source().isTags()) {
            System.arraycopy(mask, 0, rows, 0, rows.length);
            Kernels.current().and(rows, nulls);
            int nullCount = Kernels.current().count(rows);
            if (nullCount > 0) {
                keys[level].setForCode(column.source(), 0, true);
                split(level + 1, rows, nullCount);
            }
        }
        if (splitsBySteps(keys[level], column.source()) && keys[level] instanceof KeyReader.Stepped key) {
            System.arraycopy(mask, 0, rows, 0, rows.length);
            int present = block.dropNulls(position, rows) ? Kernels.current().count(rows) : count;
            splitBySteps(key, column.source(), key.firstStep(), key.lastStep(), rows, present);
        } else if (hasBitmaps(column.source())) {
            splitByBitmaps(level, column.source(), mask, rows);
        } else if (column.source().valueCount() > 0 && !column.source().isTags()) {
            System.arraycopy(mask, 0, rows, 0, rows.length);
            int present = block.dropNulls(position, rows) ? Kernels.current().count(rows) : count;
            CodeLayout codes = column.source().codes();
            splitBySlices(
                    level, column.source(), codes.width(block.chunk()) - 1, codes.prefix(block.chunk()), rows, present);
        }
        workspace.giveBack();
    }

    private void splitByBitmaps(int level, SegmentColumn column, long[] mask, long[] rows) {
        Bins bins = column.bins();
        boolean countOnly = countsOnly(accumulators) && level == keys.length - 1;
        for (int bin = 0; bin < bins.count(); bin++) {
            ChunkCursor cursor = cursor(level, column, bin);
            if (cursor.advance(block.chunk()) != block.chunk()) {
                continue;
            }
            if (!countOnly) {
                System.arraycopy(mask, 0, rows, 0, rows.length);
                cursor.andInto(rows);
            }
            int count = countOnly ? cursor.andCount(mask) : Kernels.current().count(rows);
            if (count > 0) {
                if (column.isTags()) {
                    groups.set(level, groups.values[level].of(column.singleValues(), bin));
                } else {
                    keys[level].setForCode(column, bins.firstCode(bin), false);
                }
                split(level + 1, rows, count);
            }
        }
    }

    /** Halves the rows, whose codes start alike, by each slice from this one down. The mask is used up. */
    private void splitBySlices(int level, SegmentColumn column, int slice, long code, long[] rows, int count) {
        if (count == 0) {
            return;
        }
        if (slice < 0) {
            keys[level].setForCode(column, code, false);
            split(level + 1, rows, count);
            return;
        }
        Kernels kernels = Kernels.current();
        long[] ones = workspace.borrow();
        int oneCount = kernels.slices()
                .keepBit(column.slices().block(block.chunk(), workspace.sliceBuffer()), slice, true, rows, ones);
        if (oneCount > 0 && oneCount < count) {
            kernels.xor(rows, ones);
        }
        splitBySlices(level, column, slice - 1, code, rows, count - oneCount);
        splitBySlices(level, column, slice - 1, code | (1L << slice), ones, oneCount);
        workspace.giveBack();
    }

    /** Halves the rows, which lie in the steps from {@code first} to {@code last}, until each part has one. The mask is used up. */
    private void splitBySteps(
            KeyReader.Stepped key, SegmentColumn column, int first, int last, long[] rows, int count) {
        if (count == 0) {
            return;
        }
        if (first == last) {
            key.setValue(key.steps.values(), first);
            split(key.slot + 1, rows, count);
            return;
        }
        int middle = (first + last + 1) >>> 1;
        long[] upper = workspace.borrowCopy(rows);
        RangeSet codes = column.keys().codes(RangeSet.of(Keys.flipSign(key.steps.firstKeys()[middle]), RangeSet.MAX));
        new RangeStep(column, codes).applyTo(block.chunk(), upper, workspace);
        int upperCount = Kernels.current().count(upper);
        Kernels.current().xor(rows, upper);
        splitBySteps(key, column, first, middle - 1, rows, count - upperCount);
        splitBySteps(key, column, middle, last, upper, upperCount);
        workspace.giveBack();
    }

    private static boolean splitsBySteps(KeyReader key, SegmentColumn column) {
        return key instanceof KeyReader.Stepped && column.valueCount() > 0;
    }

    /** If so, the last key's masks need only be counted, not made. */
    private static boolean countsOnly(Accumulator[] wanted) {
        return wanted.length == 0
                || (wanted.length == 1 && wanted[0] instanceof CountAccumulator count && count.countsAll());
    }

    private double possibleValues(KeyReader key) {
        if (key.inputs.size() != 1
                || key instanceof TagKeyReader.Computed
                || (key instanceof KeyReader.Computed
                        && block.segment().column(key.inputs.getFirst()).isTags())) {
            return Double.POSITIVE_INFINITY;
        }
        ColumnBlock column = block.column(key.inputs.getFirst());
        SegmentColumn source = column.source();
        double nulls = column.nulls() == null ? 0 : 1;
        if (splitsBySteps(key, source) && key instanceof KeyReader.Stepped stepped) {
            return nulls + stepped.lastStep() - stepped.firstStep() + 1;
        }
        if (hasBitmaps(source)) {
            return nulls + source.bins().count();
        }
        if (source.valueCount() == 0 || source.isTags()) {
            return 1;
        }
        if (source.isPacked() && source.codes().width(block.chunk()) > 0) {
            return Double.POSITIVE_INFINITY;
        }
        return nulls
                + RangeSet.of(
                                source.codes().minCode(block.chunk()),
                                source.codes().maxCode(block.chunk()))
                        .count();
    }

    private static boolean hasBitmaps(SegmentColumn column) {
        return column.has(Part.INDEX)
                && column.index().layout().hasBitmapPerBin()
                && column.bins().areSingleCodes();
    }

    private ChunkCursor cursor(int level, SegmentColumn column, int bin) {
        if (cursors[level].length == 0) {
            cursors[level] = new ChunkCursor[column.bins().count()];
        }
        ChunkCursor cursor = cursors[level][bin];
        if (cursor == null) {
            cursor = column.index().bitmaps().open(bin).chunks();
            cursors[level][bin] = cursor;
        }
        return cursor;
    }
}
