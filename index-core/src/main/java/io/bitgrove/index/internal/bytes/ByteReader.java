package io.bitgrove.index.internal.bytes;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** Reads what a {@link ByteWriter} wrote. Reading past the end throws {@link IndexOutOfBoundsException}. */
public final class ByteReader {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int offset;

    public ByteReader(MemorySegment source) {
        this(source.toArray(ValueLayout.JAVA_BYTE), 0);
    }

    public ByteReader(byte[] bytes, int offset) {
        this.bytes = bytes;
        this.offset = offset;
    }

    /** The number of bytes that have not been read. */
    public int remaining() {
        return bytes.length - offset;
    }

    public int readByte() {
        return Byte.toUnsignedInt(bytes[offset++]);
    }

    public long readVarLong() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int group = readByte();
            value |= (group & 0x7FL) << shift;
            if (group < 0x80) {
                return value;
            }
        }
    }

    public int readVarInt() {
        return Math.toIntExact(readVarLong());
    }

    public long readLong() {
        long value = (long) LONGS.get(bytes, offset);
        offset += Long.BYTES;
        return value;
    }

    public void read(byte[] target, int from, int length) {
        System.arraycopy(bytes, offset, target, from, length);
        offset += length;
    }

    public byte[] readSized() {
        int length = readVarInt();
        Objects.checkFromIndexSize(offset, length, bytes.length);
        offset += length;
        return Arrays.copyOfRange(bytes, offset - length, offset);
    }

    public String readString() {
        return new String(readSized(), StandardCharsets.UTF_8);
    }
}
