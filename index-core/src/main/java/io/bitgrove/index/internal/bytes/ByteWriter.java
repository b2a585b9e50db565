package io.bitgrove.index.internal.bytes;

import io.bitgrove.codecs.internal.kernel.LittleEndian;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Appends to a growing array. {@link ByteReader} reads it back. */
public final class ByteWriter {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes;
    private MemorySegment view;
    private int size;

    public ByteWriter() {
        this(256);
    }

    public ByteWriter(int expectedSize) {
        bytes = new byte[expectedSize];
        view = MemorySegment.ofArray(bytes);
    }

    public int size() {
        return size;
    }

    /** Starts again, in the same array. */
    public void clear() {
        Arrays.fill(bytes, 0, size, (byte) 0);
        size = 0;
    }

    public void writeByte(int value) {
        int offset = skip(1);
        bytes[offset] = (byte) value;
    }

    /** An unsigned number in 7-bit groups, lowest first; the top bit of a byte says that another follows. */
    public void writeVarLong(long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            writeByte((int) rest | 0x80);
            rest >>>= 7;
        }
        writeByte((int) rest);
    }

    public void writeLong(long value) {
        int offset = skip(Long.BYTES);
        setLong(offset, value);
    }

    public void writeLongs(long[] values, int from, int count) {
        int offset = skip((long) count * Long.BYTES);
        MemorySegment.copy(values, from, view, LittleEndian.LONG, offset, count);
    }

    public void writeChars(char[] values, int count) {
        int offset = skip((long) count * Character.BYTES);
        MemorySegment.copy(values, 0, view, LittleEndian.CHAR, offset, count);
    }

    public void write(byte[] source, int from, int length) {
        int offset = skip(length);
        System.arraycopy(source, from, bytes, offset, length);
    }

    public void write(MemorySegment source) {
        int offset = skip(source.byteSize());
        MemorySegment.copy(source, ValueLayout.JAVA_BYTE, 0, bytes, offset, (int) source.byteSize());
    }

    /** A length, then that many bytes. */
    public void writeSized(byte[] value) {
        writeVarLong(value.length);
        write(value, 0, value.length);
    }

    public void writeString(String value) {
        writeSized(value.getBytes(StandardCharsets.UTF_8));
    }

    /** Appends zeros up to a multiple of a power of two. */
    public void align(int alignment) {
        skip(-size & (alignment - 1));
    }

    /** Appends zeros, to be set later, and returns their offset. */
    public int skip(long length) {
        int offset = size;
        size = Math.toIntExact(size + length);
        if (size > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size, (int) Math.min(2L * bytes.length, Integer.MAX_VALUE - 8)));
            view = MemorySegment.ofArray(bytes);
        }
        return offset;
    }

    public void setByte(int offset, int value) {
        bytes[offset] = (byte) value;
    }

    public void setInt(int offset, int value) {
        INTS.set(bytes, offset, value);
    }

    public void setLong(int offset, long value) {
        LONGS.set(bytes, offset, value);
    }

    /** The array whose first {@link #size} bytes have been written, until more are. */
    public byte[] array() {
        return bytes;
    }

    /** The bytes, for a writer that is not used again. */
    public byte[] toArray() {
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }
}
