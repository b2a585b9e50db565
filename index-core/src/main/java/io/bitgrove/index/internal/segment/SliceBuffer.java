package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.SliceBlock;
import io.bitgrove.codecs.internal.kernel.Words;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** One thread's room for the slices of one chunk. Memory is allocated only if run-coded slices are met. */
public final class SliceBuffer {
    /** Room for a number for each slice. */
    final int[] counts = new int[Long.SIZE];

    private final SliceBlock block = new SliceBlock();
    private MemorySegment memory = MemorySegment.NULL;
    private long @Nullable [] words;

    // Whose slices are unpacked in the memory: an aggregate reads them once for each group.
    private long @Nullable [] heldTable;
    private int heldChunk;

    SliceBlock pointAt(MemorySegment slices, long offset, int count, int wordsEach) {
        block.set(slices, offset, count, wordsEach);
        return block;
    }

    /** Lets go of the slices last read, so that a pooled buffer does not keep an index's memory alive. */
    public void forget() {
        block.set(MemorySegment.NULL, 0, 0, 0);
        heldTable = null;
    }

    @SuppressWarnings("ReferenceEquality") // The table stands for the slices that own it.
    boolean holds(long[] table, int chunk) {
        return table == heldTable && chunk == heldChunk;
    }

    void nowHolds(long[] table, int chunk) {
        heldTable = table;
        heldChunk = chunk;
    }

    /** At least so many bytes. They keep their content unless they have to grow. */
    MemorySegment memory(long needed) {
        if (memory.byteSize() < needed) {
            memory = Arena.ofAuto().allocate(Math.max(needed, 2 * memory.byteSize()), Part.ALIGNMENT);
        }
        return memory;
    }

    long[] words() {
        if (words == null) {
            words = new long[Words.PER_CHUNK];
        }
        return words;
    }
}
