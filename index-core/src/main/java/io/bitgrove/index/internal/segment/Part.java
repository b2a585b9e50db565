package io.bitgrove.index.internal.segment;

import io.bitgrove.index.internal.bytes.AscendingKeys;
import io.bitgrove.index.internal.dictionary.KeyDictionary;
import io.bitgrove.index.internal.dictionary.TextDictionary;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The separately kept and separately loaded pieces of a column in a segment. */
public enum Part {
    /** See {@link CodeLayout}. */
    CODES(1),
    /** A {@link TextDictionary} or a {@link KeyDictionary}; for the row ids, {@link AscendingKeys}. */
    DICTIONARY(2),
    /** A {@link BitmapList} of one. */
    NULLS(3),
    /** See {@link ValueIndex}. */
    INDEX(4),
    /** See {@link Bins}. A column with an index has this too. */
    BINS(5),
    /** See {@link BloomFilter}. */
    BLOOM(6),
    /** For a tag column, a dictionary of the single tags. Its index and bins are over these, not over the sets. */
    TAGS(7),

    /** See {@link BlockFilter}. */
    BLOCKS(8);

    /** Parts that are read in place want their first byte on a multiple of this: a cache line. */
    public static final int ALIGNMENT = 64;

    private final int id;

    Part(int id) {
        this.id = id;
    }

    /** Its number in stored indexes. */
    public int id() {
        return id;
    }

    /** Newly encoded bytes of this part, in memory of the kind that {@link PartSource#load} gives. */
    public MemorySegment readable(byte[] bytes) {
        return Arena.ofAuto().allocate(bytes.length, ALIGNMENT).copyFrom(MemorySegment.ofArray(bytes));
    }
}
