package io.bitgrove.index.internal.segment;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.value.DecimalDoubles;
import java.util.Collection;

/**
 * What is known of a column in a segment without loading any part. If every row is null, only that count has meaning.
 *
 * @param maxCode the largest code, unsigned; the smallest is 0
 * @param minKey the smallest key, for types but text
 * @param maxKey the largest key, for types but text
 * @param step the unsigned distance between the keys of neighbouring codes; 0 if the codes are ranks in a dictionary
 * @param scale for doubles that are coded by their {@link DecimalDoubles units}, the digits after the point, and the
 *     step is then in units; otherwise {@link DecimalDoubles#NONE}
 * @param minText the first {@link #TEXT_PREFIX} bytes of the smallest text
 * @param maxText the first {@link #TEXT_PREFIX} bytes of the largest text
 * @param parts a bit for each part that it has, at the part's id, and {@link #FORMAT_2} and {@link #PACKED}
 */
public record ColumnHeader(
        int nullCount,
        long maxCode,
        long minKey,
        long maxKey,
        long step,
        int scale,
        byte[] minText,
        byte[] maxText,
        int parts) {
    public static final int TEXT_PREFIX = 64;

    /** The bit of {@link #parts} that a column has if it has any part, unless format 1 wrote it. */
    public static final int FORMAT_2 = 1;

    /** The bit of {@link #parts} that says that the codes are {@link PackedCodes}, and not {@link Slices}. */
    public static final int PACKED = 1 << 9;

    public static int bitsOf(Collection<Part> parts) {
        return parts.stream().mapToInt(part -> 1 << part.id()).sum() | (parts.isEmpty() ? 0 : FORMAT_2);
    }

    /** The number of bits in a code up to this one. */
    public static int widthOf(long maxCode) {
        return Long.SIZE - Long.numberOfLeadingZeros(maxCode);
    }

    public boolean has(Part part) {
        return ((parts >>> part.id()) & 1) != 0;
    }

    public boolean isFormat1() {
        return parts != 0 && (parts & FORMAT_2) == 0;
    }

    public ColumnHeader withParts(Collection<Part> others) {
        return new ColumnHeader(
                nullCount, maxCode, minKey, maxKey, step, scale, minText, maxText, bitsOf(others) | (parts & PACKED));
    }

    /** The number of bits in a code. */
    public int width() {
        return widthOf(maxCode);
    }

    /** For codes that are not ranks in a dictionary: their keys, or for decimal doubles their units. */
    public KeyCoding.Stepped steps() {
        return scale == DecimalDoubles.NONE
                ? new KeyCoding.Stepped(minKey, maxKey, step)
                : new KeyCoding.Stepped(DecimalDoubles.units(minKey, scale), DecimalDoubles.units(maxKey, scale), step);
    }

    void writeTo(ByteWriter out) {
        out.writeVarLong(nullCount);
        out.writeVarLong(maxCode);
        out.writeLong(minKey);
        out.writeLong(maxKey);
        out.writeVarLong(step);
        out.writeVarLong(scale + 1);
        out.writeSized(minText);
        out.writeSized(maxText);
        out.writeVarLong(parts);
    }

    static ColumnHeader readFrom(ByteReader in) {
        return new ColumnHeader(
                in.readVarInt(),
                in.readVarLong(),
                in.readLong(),
                in.readLong(),
                in.readVarLong(),
                in.readVarInt() - 1,
                in.readSized(),
                in.readSized(),
                in.readVarInt());
    }
}
