package io.bitgrove.index.internal.step;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.probe.RangeLookup;
import io.bitgrove.index.internal.segment.CodeLayout;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.segment.SelectedRows;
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
        keepRows(column, chunk, mask, workspace, table.length > 0 ? this::inTable : wideCodes::test);
    }

    /** Tests the codes of some rows. */
    interface Test {
        /** Writes a bit for each of the first {@code count} codes: 1 if it passes. */
        void test(long[] codes, int count, long[] passing);
    }

    /** Clears the rows of a mask whose codes fail a test. */
    static void keepRows(SegmentColumn column, int chunk, long[] mask, Workspace workspace, Test test) {
        long[] decoded = workspace.codes();
        long[] passing = workspace.borrow();
        SelectedRows selected = workspace.selectedRows();
        selected.start(mask);
        while (selected.next()) {
            workspace.codeReader().read(column.codes(), chunk, selected, decoded);
            test.test(decoded, selected.size(), passing);
            selected.keep(passing);
        }
        workspace.giveBack();
    }

    private void inTable(long[] decoded, int count, long[] passing) {
        for (int from = 0; from < count; from += Long.SIZE) {
            long bits = 0;
            for (int i = from; i < Math.min(count, from + Long.SIZE); i++) {
                int code = (int) decoded[i];
                bits |= ((table[code >>> 6] >>> code) & 1) << i;
            }
            passing[from >>> 6] = bits;
        }
    }
}
