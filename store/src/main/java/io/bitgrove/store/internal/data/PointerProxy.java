package io.bitgrove.store.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import jnr.ffi.Pointer;
import jnr.ffi.Runtime;
import jnr.ffi.provider.MemoryManager;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.BufferProxy;

/**
 * Has lmdbjava pass keys and values as pointers to native memory. Its {@code ByteBuffer} proxy needs {@code
 * --add-opens}. Its byte-array proxy needs no flag, but leaves a native copy of each value for the garbage collector to
 * free, and copies every value that a cursor passes onto the heap.
 */
final class PointerProxy extends BufferProxy<Pointer> {
    private static final MemoryManager MEMORY = Runtime.getSystemRuntime().getMemoryManager();
    private static final Pointer EMPTY = MEMORY.newPointer(0, 0);

    /** Native memory that is freed once it is unreachable. */
    static Pointer allocateNative(int bytes) {
        return MEMORY.allocateDirect(bytes);
    }

    static byte[] bytesOf(Pointer buffer) {
        byte[] bytes = new byte[Math.toIntExact(buffer.size())];
        buffer.get(0, bytes, 0, bytes.length);
        return bytes;
    }

    @Override
    protected Pointer allocate() {
        return EMPTY;
    }

    @Override
    protected void deallocate(Pointer buffer) {}

    @Override
    protected byte[] getBytes(Pointer buffer) {
        return bytesOf(buffer);
    }

    @Override
    protected Comparator<Pointer> getSignedComparator() {
        return Comparator.comparing(PointerProxy::bytesOf, Arrays::compare);
    }

    @Override
    protected Comparator<Pointer> getUnsignedComparator() {
        return Comparator.comparing(PointerProxy::bytesOf, Arrays::compareUnsigned);
    }

    /** Points an {@code MDB_val} at a buffer, and returns what must stay reachable during the call. */
    @Override
    protected Pointer in(Pointer buffer, Pointer value) {
        value.putLong(STRUCT_FIELD_OFFSET_SIZE, buffer.size());
        value.putAddress(STRUCT_FIELD_OFFSET_DATA, buffer.address());
        return buffer;
    }

    /** Fills an {@code MDB_val} that asks LMDB to reserve room. */
    @Override
    protected @Nullable Pointer in(Pointer buffer, int size, Pointer value) {
        value.putLong(STRUCT_FIELD_OFFSET_SIZE, size);
        value.putAddress(STRUCT_FIELD_OFFSET_DATA, 0);
        return null;
    }

    @Override
    protected Pointer out(Pointer buffer, Pointer value) {
        return MEMORY.newPointer(value.getAddress(STRUCT_FIELD_OFFSET_DATA), value.getLong(STRUCT_FIELD_OFFSET_SIZE));
    }
}
