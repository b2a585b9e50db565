package io.bitgrove.index.internal.segment;

import java.lang.foreign.MemorySegment;

/** Where one segment's parts are kept. Safe to call from many threads. */
public interface PartSource {
    /** The bytes of a part that exists, checked. They are native memory. */
    MemorySegment load(int column, Part part);

    /** Likewise, a part that may be stored compressed: the row ids, or a dictionary of format 1. They may be on the heap. */
    default MemorySegment loadExpanded(int column, Part part) {
        return load(column, part);
    }

    /** The space that a part that exists takes. */
    long keptBytes(int column, Part part);
}
