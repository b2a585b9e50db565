package io.bitgrove.index.internal.build;

import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.EncodedSegment;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.SegmentHeader;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One column of a newly built segment. */
public record EncodedColumn(ColumnHeader header, Map<Part, byte[]> parts) {
    /** The segment of all its columns, whose rows have consecutive ids. */
    static EncodedSegment segmentOf(TableSettings settings, long firstRow, int rowCount, List<EncodedColumn> built) {
        List<EncodedColumn> columns = SpaceBudget.apply(settings, rowCount, built);
        SortedMap<Integer, Map<Part, byte[]>> parts = new TreeMap<>();
        columns.forEach(column -> parts.put(parts.size(), column.parts()));
        SegmentHeader header = new SegmentHeader(
                new SegmentHeader.Span(firstRow, firstRow + rowCount - 1, rowCount),
                columns.stream().map(EncodedColumn::header).toList());
        return new EncodedSegment(header, parts, null);
    }

    EncodedColumn without(Part part) {
        Map<Part, byte[]> rest = new EnumMap<>(parts);
        rest.remove(part);
        return new EncodedColumn(header.withParts(rest.keySet()), rest);
    }
}
