package io.bitgrove.store.internal.data;

import io.bitgrove.index.internal.build.ColumnIds;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentHeader;
import io.bitgrove.index.internal.value.DecimalDoubles;
import io.bitgrove.store.internal.format1.Format1Columns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A segment's header as it is stored: the {@link SegmentHeader}, and then the id of each of its columns as a varint. It
 * has the columns that the table had when the segment was written, which need not be the manifest's.
 */
final class StoredHeader {
    private StoredHeader() {}

    /** The value to store for a segment that has these columns. */
    static byte[] seal(long segment, SegmentHeader header, ColumnIds columns) {
        ByteWriter out = new ByteWriter();
        header.writeTo(out);
        for (int position = 0; position < columns.count(); position++) {
            out.writeVarLong(columns.idAt(position));
        }
        return Envelope.raw(Key.ofHeader(segment), out.toArray());
    }

    /** Returns a header with exactly the wanted columns, in their order. One that was not stored is null in every row. */
    static SegmentHeader decode(byte[] bytes, ColumnIds wanted) {
        ByteReader in = new ByteReader(bytes, 0);
        SegmentHeader header = SegmentHeader.readFrom(in);
        SegmentHeader.Span span = header.span();
        ColumnIds stored = new ColumnIds(readIds(in, header.columns().size()), wanted.next());
        if (in.remaining() > 0
                || stored.count() == 0
                || span.rowCount() < 1
                || span.rowCount() > Segment.MAX_ROWS
                || span.firstRow() < 0
                || span.lastRow() < span.firstRow()
                || span.lastRow() - span.firstRow() < span.rowCount() - 1) {
            throw new IllegalArgumentException("its rows or columns are out of range");
        }
        List<ColumnHeader> columns = IntStream.range(0, wanted.count())
                .map(position -> stored.positionOf(wanted.idAt(position)))
                .mapToObj(place -> place == ColumnIds.NO_POSITION
                        ? allNull(span.rowCount())
                        : header.columns().get(place))
                .toList();
        return new SegmentHeader(span, columns);
    }

    private static int[] readIds(ByteReader in, int count) {
        if (in.remaining() == 0) {
            return Format1Columns.idsInHeader(count);
        }
        int[] ids = new int[count];
        Arrays.setAll(ids, _ -> in.readVarInt());
        return ids;
    }

    private static ColumnHeader allNull(int rowCount) {
        return new ColumnHeader(rowCount, 0, 0, 0, 1, DecimalDoubles.NONE, new byte[0], new byte[0], 0);
    }
}
