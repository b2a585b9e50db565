package io.bitgrove.index.internal.verify;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.segment.BlockFilter;
import io.bitgrove.index.internal.segment.BloomFilter;
import io.bitgrove.index.internal.segment.KeyCoding;
import io.bitgrove.index.internal.segment.SegmentColumn;
import java.util.BitSet;

/** Checks that a Bloom filter admits every value of its column. Admitting more is only slower. */
final class BloomCheck {
    private BloomCheck() {}

    static void checkBlocks(SegmentColumn column, RowCodes rows) {
        BlockFilter filter = column.blockFilter();
        for (int row = rows.nextValue(0); row < rows.count(); row = rows.nextValue(row + 1)) {
            int blocks = filter.blocksWith(rows.codes()[row], row / Words.CHUNK_BITS);
            if (((blocks >>> (row % Words.CHUNK_BITS / BlockFilter.BLOCK_ROWS)) & 1) == 0) {
                throw new Fault("the block filter rejects the value of row " + row);
            }
        }
    }

    static void check(SegmentColumn column, RowCodes rows) {
        BloomFilter filter = column.bloomFilter();
        if (column.isText()) {
            // Hashing by the row would read a long text once for each row that has it.
            TextReader texts = column.texts().reader();
            BitSet used = new BitSet();
            for (int row = rows.nextValue(0); row < rows.count(); row = rows.nextValue(row + 1)) {
                used.set((int) rows.codes()[row]);
            }
            for (int entry = used.nextSetBit(0); entry >= 0; entry = used.nextSetBit(entry + 1)) {
                if (!filter.mayContain(texts.seek(entry).hash())) {
                    throw new Fault("the Bloom filter rejects entry " + entry + " of the dictionary");
                }
            }
            return;
        }
        KeyCoding coding = column.keys();
        for (int row = rows.nextValue(0); row < rows.count(); row = rows.nextValue(row + 1)) {
            if (!filter.mayContain(BloomFilter.hashOfKey(coding.key(rows.codes()[row])))) {
                throw new Fault("the Bloom filter rejects the value of row " + row);
            }
        }
    }
}
