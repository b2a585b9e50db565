package io.bitgrove.index.internal.step;

import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.Slices;
import io.bitgrove.index.internal.tree.Operator;
import java.util.Arrays;

/**
 * Keeps the rows in which two columns compare in some way, on their slices. Both have stepped codes with the same step.
 * What it makes of null rows is arbitrary.
 *
 * @param offset by how many steps the left column's code 0 lies above the right one's
 */
public record CompareStep(SegmentColumn left, Operator operator, SegmentColumn right, long offset) implements Step {
    /** Codes and the offset must be below 2 to this power, so that no sum of them overflows. */
    public static final int MAX_WIDTH = 60;

    @Override
    public Coverage coverage(int chunk, Workspace workspace) {
        int lowest = Long.signum(
                left.slices().minCode(chunk) + offset - right.slices().maxCode(chunk));
        int highest = Long.signum(
                left.slices().maxCode(chunk) + offset - right.slices().minCode(chunk));
        boolean any = false;
        boolean all = true;
        for (int order = lowest; order <= highest; order++) {
            any |= operator.accepts(order);
            all &= operator.accepts(order);
        }
        return all ? Coverage.ALL : any ? Coverage.SOME : Coverage.NONE;
    }

    @Override
    public void narrow(int chunk, long[] mask, Workspace workspace) {
        long gap = left.slices().prefix(chunk) + offset - right.slices().prefix(chunk);
        if (gap >= 0) {
            compare(left.slices(), gap, operator, right.slices(), chunk, mask, workspace);
        } else {
            compare(right.slices(), -gap, operator.mirrored(), left.slices(), chunk, mask, workspace);
        }
    }

    /** Compares {@code first + added} with {@code second}: an adder and a comparator in one, from the lowest bit up. */
    private static void compare(
            Slices first, long added, Operator operator, Slices second, int chunk, long[] mask, Workspace workspace) {
        long[] carry = workspace.borrowEmpty();
        long[] greater = workspace.borrowEmpty();
        long[] differs = workspace.borrowEmpty();
        long[] firstBits = workspace.borrow();
        long[] secondBits = workspace.borrow();
        int width = Math.max(second.width(chunk), ColumnHeader.widthOf(Slices.lowBits(first.width(chunk)) + added));
        for (int bit = 0; bit < width; bit++) {
            read(first, chunk, bit, firstBits);
            read(second, chunk, bit, secondBits);
            addBit(firstBits, -((added >>> bit) & 1), carry);
            compareBit(firstBits, secondBits, greater, differs);
        }
        long ifLess = operator.accepts(-1) ? -1 : 0;
        long ifEqual = operator.accepts(0) ? -1 : 0;
        long ifGreater = operator.accepts(1) ? -1 : 0;
        for (int i = 0; i < mask.length; i++) {
            mask[i] &= (differs[i] & ~greater[i] & ifLess) | (~differs[i] & ifEqual) | (greater[i] & ifGreater);
        }
        for (int borrowed = 0; borrowed < 5; borrowed++) {
            workspace.giveBack();
        }
    }

    private static void addBit(long[] bits, long added, long[] carry) {
        for (int i = 0; i < bits.length; i++) {
            long either = bits[i] ^ added;
            long both = bits[i] & added;
            bits[i] = either ^ carry[i];
            carry[i] = both | (either & carry[i]);
        }
    }

    /** A higher bit that differs overrules the lower ones. */
    private static void compareBit(long[] first, long[] second, long[] greater, long[] differs) {
        for (int i = 0; i < first.length; i++) {
            long difference = first[i] ^ second[i];
            greater[i] = (difference & first[i]) | (~difference & greater[i]);
            differs[i] |= difference;
        }
    }

    private static void read(Slices slices, int chunk, int bit, long[] target) {
        if (bit < slices.width(chunk)) {
            slices.copySlice(chunk, bit, target);
        } else {
            Arrays.fill(target, 0L);
        }
    }
}
