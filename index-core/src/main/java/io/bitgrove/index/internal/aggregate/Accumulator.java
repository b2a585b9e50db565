package io.bitgrove.index.internal.aggregate;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.index.internal.bind.Aggregate;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.step.Workspace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate, for every group that one thread has met. Costs are estimates, in nanoseconds. */
abstract class Accumulator {
    /** One pass over a mask. */
    static final double PASS = 50;

    private int[] present = {};

    /** Makes room for so many groups. */
    abstract void grow(int groups);

    /** The cost of {@link #addMask} for one group of about {@code rows} rows in the block's chunk; infinite if it cannot work that way. */
    double maskCost(RowBlock block, double rows) {
        return Double.POSITIVE_INFINITY;
    }

    /** The cost of {@link #addRows} for so many rows of the block's chunk. */
    double rowCost(RowBlock block, int rows) {
        return rows;
    }

    /** Takes the {@code count} rows of a mask of the block's chunk, which it must leave as it is. */
    void addMask(int group, RowBlock block, long[] mask, int count, Workspace workspace) {
        throw new IllegalStateException("it does not work on masks");
    }

    /** Takes the block's selected rows, each for its group. */
    void addRows(int[] groups, BlockEvaluator rows) {
        throw new IllegalStateException("it takes computed values only");
    }

    /** Takes computed values in place of its column's, each for its group. */
    void addValues(int[] groups, Vector values) {
        throw new IllegalStateException("it reads its column itself");
    }

    /** Takes in the state of another of its kind; the other must not be used again. */
    abstract void merge(Accumulator other, GroupMap targets);

    /** Writes the state of each group to its page. */
    abstract void write(GroupPages out);

    /** Takes in what {@link #write} wrote to one page, whose groups have these numbers here. */
    abstract void read(int[] groups, ByteReader in);

    /** The bytes that it holds beyond {@link Groups#bytesPerGroup} and what the plan has reserved. */
    long heapBytes() {
        return 0;
    }

    /** Moves the values that it keeps out of the heap; false if it has none. Afterwards it can only be read into, and finished. */
    boolean spillValues() {
        return false;
    }

    /** Called once, after everything has been added and merged and before any result is asked for. */
    void finish(int groups, int threads) {}

    /** The result of an aggregate whose {@link Aggregate#state} this is. */
    abstract @Nullable Object result(int group, Aggregate wanted);

    /** Fills a vector with the {@link #result}s of some groups. */
    void results(int[] groups, Aggregate wanted, Vector out) {
        for (int i = 0; i < out.size(); i++) {
            out.set(i, result(groups[i], wanted));
        }
    }

    /** With one group only: false if no row of the chunk could change the result. */
    boolean needs(Segment segment, int chunk) {
        return true;
    }

    /** The groups of the block's rows, with −1 for each row in which one of the inputs is null. */
    final int[] withoutNulls(int[] groups, List<Integer> inputs, RowBlock block) {
        int size = block.size();
        boolean copied = false;
        for (int input : inputs) {
            ColumnBlock column = block.column(input);
            for (int row = column.nextNull(0); row < size; row = column.nextNull(row + 1)) {
                if (!copied) {
                    present = present.length < size ? new int[groups.length] : present;
                    System.arraycopy(groups, 0, present, 0, size);
                    copied = true;
                }
                present[row] = -1;
            }
        }
        return copied ? present : groups;
    }

    /** Likewise, for computed values. */
    static int[] withoutNulls(int[] groups, Vector values) {
        if (!values.mayHaveNulls()) {
            return groups;
        }
        int[] kept = new int[values.size()];
        Arrays.setAll(kept, row -> values.isNull(row) ? -1 : groups[row]);
        return kept;
    }

    /** The rows of a mask in which none of the inputs is null: the mask itself if that is all of them, or else the spare one. */
    static long[] withoutNulls(long[] mask, List<Integer> inputs, RowBlock block, long[] spare) {
        boolean copied = false;
        for (int input : inputs) {
            if (!copied && block.column(input).nulls() != null) {
                System.arraycopy(mask, 0, spare, 0, mask.length);
                copied = true;
            }
            block.dropNulls(input, spare);
        }
        return copied ? spare : mask;
    }

    /** The number of rows that {@link #withoutNulls} has left of a mask of so many. */
    @SuppressWarnings("ReferenceEquality") // It returns the mask itself if no row is dropped.
    static int countOf(long[] rows, long[] mask, int count) {
        return rows == mask ? count : Kernels.current().count(rows);
    }

    /** The bits of a column's codes in the block's chunk. */
    static int widthOf(RowBlock block, int column) {
        SegmentColumn source = block.segment().column(column);
        return source.valueCount() == 0 ? 0 : source.codes().width(block.chunk());
    }

    /** The cost of summing, or of otherwise passing over, a column's codes under a mask of about {@code rows} rows. */
    static double summingCost(RowBlock block, int column, double rows) {
        SegmentColumn source = block.segment().column(column);
        return source.valueCount() == 0 ? 0 : source.codes().nanosToSum(block.chunk(), rows);
    }

    static double decodingCost(RowBlock block, int column, int rows) {
        SegmentColumn source = block.segment().column(column);
        return source.valueCount() == 0 ? 0 : source.codes().nanosToRead(block.chunk(), rows);
    }
}
