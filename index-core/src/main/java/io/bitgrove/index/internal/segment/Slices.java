package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.LittleEndian;
import io.bitgrove.codecs.internal.kernel.SliceBlock;
import io.bitgrove.codecs.internal.kernel.SliceKernels;
import io.bitgrove.codecs.internal.kernel.Words;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A column's codes as bit slices: slice {@code b} of a chunk has bit {@code b} of each row's code.
 *
 * After the table of {@link CodeLayout}, whose flags have a bit for each run-coded slice:
 *
 * <pre>
 * for each chunk, on a multiple of 64:
 *     the raw slices, lowest first, each the chunk's rows rounded up to 1,024 bits
 *     the run-coded slices, lowest first:  u16 count, then that many u16 rows at which the bit changes, from 0
 * </pre>
 */
public final class Slices extends CodeLayout {
    /** One pass over a slice, which at best is in the second-level cache. */
    public static final double NANOS_PER_PASS = 80;

    /** With more words than this to a change, filling a run-coded slice's runs beats a pass over every word. */
    private static final int WORDS_PER_FILLED_RUN = 4;

    Slices(MemorySegment bytes, int rowCount) {
        super(bytes, rowCount);
    }

    /** The length of each slice of a chunk of so many rows. */
    static int wordsFor(int rows) {
        return Math.ceilDiv(rows, Long.SIZE * SliceBlock.WORD_MULTIPLE) * SliceBlock.WORD_MULTIPLE;
    }

    /** The length of each of the chunk's slices. */
    public int words(int chunk) {
        return wordsFor(Segment.rowsIn(chunk, rowCount));
    }

    @Override
    public void keepBetween(int chunk, long first, long last, long[] mask, SliceBuffer buffer) {
        SliceKernels kernels = Kernels.current().slices();
        SliceBlock block = block(chunk, buffer);
        // The bounds share the chunk's prefix, so their low bits decide.
        if (last == maxCode(chunk)) {
            kernels.keepAtLeast(block, first, false, mask);
        } else if (first == last) {
            kernels.keepEqual(block, first, mask);
        } else if (first == minCode(chunk)) {
            kernels.keepAtLeast(block, last + 1, true, mask);
        } else {
            kernels.keepBetween(block, first, last + 1, mask);
        }
    }

    @Override
    public BigInteger sum(int chunk, long[] mask, SliceBuffer buffer) {
        int[] counts = buffer.counts;
        Kernels.current().slices().countPerSlice(block(chunk, buffer), mask, counts);
        // A count has 17 bits, so each half of the slices adds up within a long.
        long low = 0;
        long high = 0;
        for (int bit = 0; bit < width(chunk); bit++) {
            if (bit < Integer.SIZE) {
                low += (long) counts[bit] << bit;
            } else {
                high += (long) counts[bit] << (bit - Integer.SIZE);
            }
        }
        return joinHalves(low, high);
    }

    @Override
    public double nanosToRead(int chunk, int rows) {
        double transposing = CodeReader.BLOCKS * (300 + 270.0 * Math.ceilDiv(width(chunk), Byte.SIZE));
        return Math.min(
                        (1 + 0.2 * width(chunk)) * rows + NANOS_PER_PASS * Math.min(width(chunk), rows / 8.0),
                        transposing)
                + 0.1 * rows;
    }

    @Override
    public double nanosToSum(int chunk, double rows) {
        return NANOS_PER_PASS * (width(chunk) + 1);
    }

    /** A chunk's slices for the kernels: in place, or if some are run-coded, unpacked. Valid until the buffer's next use. */
    public SliceBlock block(int chunk, SliceBuffer buffer) {
        int width = width(chunk);
        int words = words(chunk);
        if (runCoded(chunk) == 0) {
            return buffer.pointAt(bytes, table[chunk * FIELDS + OFFSET], width, words);
        }
        if (!buffer.holds(table, chunk)) {
            unpack(chunk, 0, words, buffer);
            buffer.nowHolds(table, chunk);
        }
        return buffer.pointAt(buffer.memory(0), 0, width, words);
    }

    /** Likewise, for just so many words of each slice. */
    SliceBlock block(int chunk, int firstWord, int words, SliceBuffer buffer) {
        if (runCoded(chunk) == 0) {
            return block(chunk, buffer).keepWords(firstWord, words);
        }
        buffer.forget();
        unpack(chunk, firstWord, words, buffer);
        return buffer.pointAt(buffer.memory(0), 0, width(chunk), words);
    }

    private void unpack(int chunk, int firstWord, int words, SliceBuffer buffer) {
        long sliceBytes = (long) words * Long.BYTES;
        MemorySegment unpacked = buffer.memory(width(chunk) * sliceBytes);
        for (int slice = 0; slice < width(chunk); slice++) {
            copySlice(chunk, slice, firstWord, words, buffer.words());
            MemorySegment.copy(buffer.words(), 0, unpacked, LittleEndian.LONG, slice * sliceBytes, words);
        }
    }

    /** Overwrites a chunk's words with one slice. */
    public void copySlice(int chunk, int slice, long[] target) {
        copySlice(chunk, slice, 0, words(chunk), target);
        Arrays.fill(target, words(chunk), Words.PER_CHUNK, 0L);
    }

    /** Copies {@code count} words of a slice to the start of {@code target}. */
    public void copySlice(int chunk, int slice, int firstWord, int count, long[] target) {
        long offset = offsetOf(chunk, slice);
        if (!isRunCoded(chunk, slice)) {
            MemorySegment.copy(bytes, LittleEndian.LONG, offset + (long) firstWord * Long.BYTES, target, 0, count);
            return;
        }
        Arrays.fill(target, 0, count, 0L);
        int firstRow = firstWord * Long.SIZE;
        int before = changesUpTo(offset, firstRow - 1);
        int end = changesUpTo(offset, firstRow + count * Long.SIZE - 1);
        if ((end - before) * WORDS_PER_FILLED_RUN < count) {
            for (int i = before - (before & 1); i < end; i += 2) {
                Words.setRange(
                        target,
                        i < before ? 0 : change(offset, i) - firstRow,
                        i + 1 < end ? change(offset, i + 1) - firstRow : count * Long.SIZE);
            }
            return;
        }
        // Without a branch on the data: a change flips the rest of its word, and a word's last bit carries into the
        // next.
        for (int i = before; i < end; i++) {
            int row = change(offset, i) - firstRow;
            target[row >>> 6] ^= -1L << row;
        }
        long carry = -(before & 1);
        for (int word = 0; word < count; word++) {
            long flips = target[word];
            target[word] = flips ^ carry;
            carry ^= flips >> 63;
        }
    }

    @Override
    public void gather(int chunk, int[] rows, int count, long[] codes) {
        Arrays.fill(codes, 0, count, prefix(chunk));
        for (int slice = width(chunk) - 1; slice >= 0 && count > 0; slice--) {
            long offset = offsetOf(chunk, slice);
            boolean isRunCoded = isRunCoded(chunk, slice);
            for (int i = 0; i < count; i++) {
                int row = rows[i];
                long bits = isRunCoded
                        ? changesUpTo(offset, row)
                        : bytes.get(ValueLayout.JAVA_BYTE, offset + (row >>> 3)) >> (row & 7);
                codes[i] |= (bits & 1) << slice;
            }
        }
    }

    /** Whether a slice is raw, or its changes ascend. */
    public boolean isInOrder(int chunk, int slice) {
        long offset = offsetOf(chunk, slice);
        int changes = isRunCoded(chunk, slice) ? bytes.get(LittleEndian.CHAR, offset) : 0;
        return IntStream.range(1, changes).allMatch(i -> change(offset, i - 1) < change(offset, i));
    }

    private long runCoded(int chunk) {
        return table[chunk * FIELDS + FLAGS];
    }

    private boolean isRunCoded(int chunk, int slice) {
        return ((runCoded(chunk) >>> slice) & 1) != 0;
    }

    private long offsetOf(int chunk, int slice) {
        long start = table[chunk * FIELDS + OFFSET];
        long sliceBytes = (long) words(chunk) * Long.BYTES;
        int runCodedBelow = Long.bitCount(runCoded(chunk) & lowBits(slice));
        if (!isRunCoded(chunk, slice)) {
            return start + (slice - runCodedBelow) * sliceBytes;
        }
        long offset = start + (width(chunk) - Long.bitCount(runCoded(chunk))) * sliceBytes;
        for (int i = 0; i < runCodedBelow; i++) {
            offset += Character.BYTES * (1L + bytes.get(LittleEndian.CHAR, offset));
        }
        return offset;
    }

    private int change(long offset, int index) {
        return bytes.get(LittleEndian.CHAR, offset + Character.BYTES * (1L + index));
    }

    /** The number of changes at or before a row of a run-coded slice: odd if the row's bit is set. */
    private int changesUpTo(long offset, int row) {
        int low = 0;
        int high = bytes.get(LittleEndian.CHAR, offset);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (change(offset, middle) <= row) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
