package io.bitgrove.index.internal.scan;

import io.bitgrove.index.Column;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.segment.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * The columns that a scan reads.
 *
 * @param positions in the schema, or {@link Table#ROW_ID}
 * @param columns what its batches call them
 */
public record Selection(List<Integer> positions, List<Column> columns) {
    /** Under their own names. */
    public static Selection of(Schema schema, List<Integer> positions) {
        return new Selection(
                positions,
                positions.stream()
                        .map(position -> Table.columnOf(schema, position))
                        .toList());
    }

    /** With the row's id as one more column, the last. */
    Selection withRowId(Schema schema) {
        List<Integer> morePositions = new ArrayList<>(positions);
        List<Column> moreColumns = new ArrayList<>(columns);
        morePositions.add(Table.ROW_ID);
        moreColumns.add(Table.columnOf(schema, Table.ROW_ID));
        return new Selection(morePositions, moreColumns);
    }
}
