package io.bitgrove.index.internal.segment;

import io.bitgrove.index.Column;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.value.DecimalDoubles;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Makes {@code rowid} a column like any other. A row's code is its position; where the ids have gaps, they are that
 * column's dictionary. The slices are generated if a query comes to need them.
 */
record RowIds(SegmentHeader.Span span, PartSource kept) implements PartSource {
    static final Column COLUMN = new Column("rowid", ColumnType.BIGINT);

    SegmentColumn column() {
        ColumnHeader header = new ColumnHeader(
                0,
                span.rowCount() - 1,
                span.firstRow(),
                span.lastRow(),
                span.hasGaps() ? 0 : 1,
                DecimalDoubles.NONE,
                new byte[0],
                new byte[0],
                ColumnHeader.bitsOf(span.hasGaps() ? List.of(Part.CODES, Part.DICTIONARY) : List.of(Part.CODES)));
        return new SegmentColumn(COLUMN, Table.ROW_ID, span.rowCount(), header, this);
    }

    @Override
    public MemorySegment load(int column, Part part) {
        int rows = span.rowCount();
        return part.readable(CodesWriter.encode(
                LongStream.range(0, rows).toArray(), new BitSet(), ColumnHeader.widthOf(rows - 1), false));
    }

    @Override
    public MemorySegment loadExpanded(int column, Part part) {
        return kept.loadExpanded(column, part);
    }

    @Override
    public long keptBytes(int column, Part part) {
        return part == Part.DICTIONARY ? kept.keptBytes(column, part) : 0;
    }
}
