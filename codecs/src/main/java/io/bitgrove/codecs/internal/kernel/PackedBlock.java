package io.bitgrove.codecs.internal.kernel;

import java.lang.foreign.MemorySegment;

/**
 * Where the packed codes of one chunk lie, in the horizontal bit packing (HBP) of Feng and Lo. A word has as many fields
 * as fit, from its lowest bit; the top bit of each field is a 0, which stops a borrow from reaching the next field.
 *
 * <p>With fields of {@code s} bits, {@code s} words make a <em>stripe</em>, whose row {@code j * s + t} is in field
 * {@code j} of word {@code t}. So one bit for each field of word {@code t}, shifted left by {@code t}, is a mask of rows.
 * For {@code s = 21}, word 0 holds rows 0, 21 and 42 of 63, and word 1 rows 1, 22 and 43. A field of 64 bits needs no 0.
 */
public final class PackedBlock {
    /** The words after the last stripe that a kernel may read: one of the widest vectors. */
    public static final int SLACK_WORDS = 8;

    final MemorySegment memory;
    final long offset;
    final int fieldBits;
    final int fields;
    final int stripeRows;
    final int stripes;

    /** The lowest bit of each field. */
    final long ones;

    // Multiplying by these, and dropping 32 bits, divides a number below 2^17.
    private final long perStripeRows;
    private final long perFieldBits;

    private final long codeBits;

    /** For {@code rows} codes of {@code width} bits, from 1 to 64. The memory must be native. */
    public PackedBlock(MemorySegment memory, long offset, int width, int rows) {
        this.memory = memory;
        this.offset = offset;
        fieldBits = fieldBitsFor(width);
        fields = Long.SIZE / fieldBits;
        stripeRows = fields * fieldBits;
        stripes = Math.ceilDiv(rows, stripeRows);
        codeBits = -1L >>> -fieldBits;
        ones = Long.divideUnsigned(-1L >>> -stripeRows, codeBits);
        perStripeRows = Math.ceilDiv(1L << Integer.SIZE, stripeRows);
        perFieldBits = Math.ceilDiv(1L << Integer.SIZE, fieldBits);
    }

    /** The bits of a field: the most that leave as many fields in a word as {@code width + 1} bits would. */
    public static int fieldBitsFor(int width) {
        return Long.SIZE / Math.max(1, Long.SIZE / (width + 1));
    }

    /** The words that {@code rows} codes of a width take, the slack aside. */
    public static int wordsFor(int width, int rows) {
        int bits = fieldBitsFor(width);
        return Math.ceilDiv(rows, Long.SIZE / bits * bits) * bits;
    }

    /** Packs the lowest {@code width} bits of the codes from {@code from} up to {@code to}. */
    public static long[] pack(long[] codes, int from, int to, int width) {
        int bits = fieldBitsFor(width);
        long[] words = new long[wordsFor(width, to - from)];
        int row = from;
        for (int first = 0; row < to; first += bits) {
            for (int shift = 0; shift + bits <= Long.SIZE; shift += bits) {
                for (int word = 0; word < bits && row < to; word++) {
                    words[first + word] |= (codes[row++] & (-1L >>> -width)) << shift;
                }
            }
        }
        return words;
    }

    /** A row's code, in one load. */
    public long code(int row) {
        int stripe = stripeOf(row);
        int place = row - stripe * stripeRows;
        int shift = (int) ((place * perFieldBits) >>> Integer.SIZE) * fieldBits;
        return (word(stripe * fieldBits + place - shift) >>> shift) & codeBits;
    }

    /** One of its words. */
    public long word(int index) {
        return memory.get(LittleEndian.LONG, offsetOf(index));
    }

    /** Copies {@code count} words. With fields of 64 bits, they are the codes of the rows from {@code first} on. */
    public void copyWords(int first, int count, long[] target) {
        MemorySegment.copy(memory, LittleEndian.LONG, offsetOf(first), target, 0, count);
    }

    int stripeOf(int row) {
        return (int) ((row * perStripeRows) >>> Integer.SIZE);
    }

    long offsetOf(int word) {
        return offset + (long) word * Long.BYTES;
    }

    /** A stripe's bits of a mask. */
    long rowsOf(int stripe, long[] mask) {
        int row = stripe * stripeRows;
        int word = row >>> 6;
        long next = word + 1 < Words.PER_CHUNK ? mask[word + 1] : 0;
        // Shifting by 1 and then by 63 - row is shifting by 64 - row, which Java would take as 0 where row is 0.
        return ((mask[word] >>> row) | (next << 1 << ~row)) & (-1L >>> -stripeRows);
    }

    /** Clears some of a stripe's rows in a mask. */
    void clear(int stripe, long rows, long[] mask) {
        int row = stripe * stripeRows;
        int word = row >>> 6;
        mask[word] &= ~(rows << row);
        if (word + 1 < Words.PER_CHUNK) {
            mask[word + 1] &= ~(rows >>> 1 >>> ~row);
        }
    }

    /** The lower field of each pair of fields. With an odd number of fields, the last is in no pair. */
    long lowerOfPairs() {
        long bits = 0;
        for (int field = 0; field + 1 < fields; field += 2) {
            bits |= codeBits << (field * fieldBits);
        }
        return bits;
    }

    /** How many stripes can be summed in pairs of fields before a pair's bits could overflow. */
    int stripesPerSum() {
        return (int) Math.min(stripes, (1L << fieldBits) / fieldBits);
    }

    /** The total of sums that each fill a pair of fields. */
    long totalOfPairs(long sums) {
        long total = 0;
        for (int field = 0; field + 1 < fields; field += 2) {
            total += (sums >>> (field * fieldBits)) & (-1L >>> (-2 * fieldBits));
        }
        return total;
    }

    long smallestField(long word) {
        long smallest = Long.MAX_VALUE;
        for (int field = 0; field < fields; field++) {
            smallest = Math.min(smallest, (word >>> (field * fieldBits)) & codeBits);
        }
        return smallest;
    }
}
