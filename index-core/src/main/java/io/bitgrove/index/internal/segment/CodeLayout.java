package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.LittleEndian;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;

/**
 * The codes of a column's rows, as {@link Slices} or as {@link PackedCodes}. Both start with a table:
 *
 * <pre>
 * for each chunk:  u64 smallest code,  u64 largest code,  u64 flags of the layout's own,  u64 offset of its data
 * </pre>
 *
 * A chunk keeps only the bits in which its smallest and largest codes can differ; the bits above are its {@link
 * #prefix}. Null rows hold the chunk's smallest code.
 */
public abstract sealed class CodeLayout permits Slices, PackedCodes {
    static final int MIN_CODE = 0;
    static final int MAX_CODE = 1;
    static final int FLAGS = 2;
    static final int OFFSET = 3;
    static final int FIELDS = 4;

    final MemorySegment bytes;
    final int rowCount;
    final long[] table;

    CodeLayout(MemorySegment bytes, int rowCount) {
        this.bytes = bytes;
        this.rowCount = rowCount;
        table = new long[Segment.chunksFor(rowCount) * FIELDS];
        MemorySegment.copy(bytes, LittleEndian.LONG, 0, table, 0, table.length);
    }

    static int widthBetween(long minCode, long maxCode) {
        return ColumnHeader.widthOf(minCode ^ maxCode);
    }

    /** A number with its lowest {@code width} bits set. */
    public static long lowBits(int width) {
        return width == 0 ? 0 : -1L >>> -width;
    }

    public final long minCode(int chunk) {
        return table[chunk * FIELDS + MIN_CODE];
    }

    public final long maxCode(int chunk) {
        return table[chunk * FIELDS + MAX_CODE];
    }

    /** The number of bits that the chunk keeps of each code. */
    public final int width(int chunk) {
        return widthBetween(minCode(chunk), maxCode(chunk));
    }

    /** The bits above {@link #width}, which all the chunk's codes share. */
    public final long prefix(int chunk) {
        return minCode(chunk) & ~lowBits(width(chunk));
    }

    public final long byteSize() {
        return bytes.byteSize();
    }

    /** Keeps the rows whose code is from {@code first} to {@code last}. Both have the chunk's prefix, and for slices they must leave some of its codes out. */
    public abstract void keepBetween(int chunk, long first, long last, long[] mask, SliceBuffer buffer);

    /** The sum of the codes of a mask's rows, each less the chunk's prefix. */
    public abstract BigInteger sum(int chunk, long[] mask, SliceBuffer buffer);

    /** Reads the codes of the first {@code count} of these rows of a chunk, one at a time. */
    public abstract void gather(int chunk, int[] rows, int count, long[] codes);

    /** About the nanoseconds that a {@link CodeReader} takes for {@code rows} of a chunk's rows. */
    public abstract double nanosToRead(int chunk, int rows);

    /** About the nanoseconds of a {@link #sum} over a mask of {@code rows} rows. */
    public abstract double nanosToSum(int chunk, double rows);

    static BigInteger joinHalves(long low, long high) {
        return high == 0
                ? BigInteger.valueOf(low)
                : BigInteger.valueOf(high).shiftLeft(Integer.SIZE).add(BigInteger.valueOf(low));
    }
}
