package io.bitgrove.index.internal.step;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.segment.CodeLayout;
import io.bitgrove.index.internal.probe.RangeLookup;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.RangeSet;

/** Keeps the rows whose code is in many ranges, by rebuilding each row's code. What it makes of null rows is arbitrary. */
public final class LookupStep implements Step {
    /** Up to this many codes get a bit each, which is quicker to test than a hash table. */
    private static final int MAX_TABLE_CODES = 1 << 24;

    private final SegmentColumn column;
    private final RangeSet codes;
    private final long[] table;
    private final RangeLookup wideCodes;

    public LookupStep(SegmentColumn column, RangeSet codes) {
        this.column = column;
        this.codes = codes;
        long maxCode = column.header().maxCode();
        wideCodes = new RangeLookup(codes, maxCode);
        table = new long[Long.compareUnsigned(maxCode, MAX_TABLE_CODES) < 0 ? (int) maxCode / Long.SIZE + 1 : 0];
        for (int range = 0; table.length > 0 && range < codes.size(); range++) {
            Words.setRange(table, (int) codes.first(range), (int) codes.last(range) + 1);
        }
    }

    public SegmentColumn column() {
        return column;
    }

    @Override
    public Coverage coverage(int chunk, Workspace workspace) {
        CodeLayout layout = column.codes();
        return Coverage.of(codes, layout.minCode(chunk), layout.maxCode(chunk));
    }

    @Override
    public void narrow(int chunk, long[] mask, Workspace workspace) {
        keepRows(column, chunk, mask, workspace, table.length > 0 ? this::inTable : new WideTest(wideCodes));
    }

    /** Tests up to 64 codes. */
    interface Test {
        /** Shows all the codes of a block, before {@link #passing} is asked about them. */
        default void startBlock(long[] codes, int count) {}

        /** A bit for each code that passes, of the {@code count} from this one on. */
        long passing(long[] codes, int from, int count);
    }

    /** Clears the rows of a mask whose codes fail a test. */
    static void keepRows(SegmentColumn column, int chunk, long[] mask, Workspace workspace, Test test) {
        long[] decoded = workspace.codes();
        long[] selected = workspace.borrow();
        for (int block = 0; block < CodeReader.BLOCKS; block++) {
            int firstWord = block * CodeReader.BLOCK_WORDS;
            int count = CodeReader.select(mask, block, selected);
            workspace.codeReader().read(column.codes(), chunk, block, selected, count, decoded);
            test.startBlock(decoded, count);
            for (int word = 0, next = 0; next < count; word++) {
                int rows = Long.bitCount(selected[word]);
                mask[firstWord + word] = Long.expand(test.passing(decoded, next, rows), selected[word]);
                next += rows;
            }
        }
        workspace.giveBack();
    }

    private long inTable(long[] decoded, int from, int count) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            int code = (int) decoded[from + i];
            bits |= ((table[code >>> 6] >>> code) & 1) << i;
        }
        return bits;
    }

    /** Looks up a whole block at once, and then hands out its bits. For one thread. */
    private static final class WideTest implements Test {
        private final RangeLookup lookup;

        /** It has a spare word, so that {@link #passing} can always read two. */
        private final long[] found = new long[CodeReader.BLOCK_WORDS + 1];

        WideTest(RangeLookup lookup) {
            this.lookup = lookup;
        }

        @Override
        public void startBlock(long[] codes, int count) {
            if (count > 0) {
                lookup.test(codes, count, found);
            }
        }

        @Override
        public long passing(long[] codes, int from, int count) {
            int word = from >>> 6;
            int shift = from & 63;
            long bits = shift == 0 ? found[word] : (found[word] >>> shift) | (found[word + 1] << (Long.SIZE - shift));
            return count == Long.SIZE ? bits : bits & ((1L << count) - 1);
        }
    }
}
