package io.bitgrove.codecs.internal.kernel;

import static io.bitgrove.codecs.internal.kernel.Vectors.ORDER;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Rebuilds the codes of a few rows from slices in the Vector API. Each lane takes one row of a {@link RowList window}: it picks
 * its own int of the window's 256 bits, and its own bit of that.
 */
final class VectorGathering {
    private static final VectorSpecies<Integer> EIGHT_INTS = IntVector.SPECIES_256;
    private static final int WINDOW_BYTES = 32;

    /** A chunk's slices lie 8 KiB apart, and so compete for the same eight places in the first-level cache. */
    private static final int SLICES_PER_PASS = 6;

    private VectorGathering() {}

    static void gather(SliceBlock slices, RowList list, int[] codes) {
        int windows = list.windows();
        int[] partial = Buffers.get().windows(windows * RowList.WINDOW_ROWS);
        int passes = Math.ceilDiv(slices.count, SLICES_PER_PASS);
        for (int end = slices.count; passes > 0; passes--) {
            int count = end / passes;
            end -= count;
            pass(slices, end, count, list, partial, end + count == slices.count ? 0 : -1);
        }
        // Each window overwrites what the one before has left in its spare lanes.
        for (int window = 0; window < windows; window++) {
            IntVector.fromArray(EIGHT_INTS, partial, window * RowList.WINDOW_ROWS)
                    .intoArray(codes, list.starts[window]);
        }
    }

    /** Appends the bits of some slices, from the highest down, to those of each row's partial code that are in {@code kept}. */
    private static void pass(SliceBlock slices, int lowest, int count, RowList list, int[] partial, int kept) {
        MemorySegment memory = slices.memory;
        Vectors.requireNative(memory);
        int[] rows = list.rows;
        int[] starts = list.starts;
        int windows = list.windows();
        long stride = slices.stride;
        long highest = slices.offsetOf(lowest + count - 1);
        for (int window = 0; window < windows; window++) {
            IntVector places = IntVector.fromArray(EIGHT_INTS, rows, starts[window]);
            IntVector ints = places.lanewise(LSHR, 5).and(7);
            // Shifting left by 31 - bit, which this is in its lowest five bits, moves a row's bit to the top.
            IntVector shifts = places.not();
            IntVector code = IntVector.fromArray(EIGHT_INTS, partial, window * RowList.WINDOW_ROWS)
                    .and(kept);
            long offset = highest + (long) (rows[starts[window]] >>> RowList.WINDOW_SHIFT) * WINDOW_BYTES;
            for (int slice = 0; slice < count; slice++) {
                IntVector bits = ints.selectFrom(IntVector.fromMemorySegment(EIGHT_INTS, memory, offset, ORDER));
                code = code.add(code).add(bits.lanewise(LSHL, shifts).lanewise(LSHR, 31));
                offset -= stride;
            }
            code.intoArray(partial, window * RowList.WINDOW_ROWS);
        }
    }
}
