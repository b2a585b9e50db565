package io.bitgrove.index.internal.build;

import io.bitgrove.index.Column;
import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.segment.Segment;
import java.util.List;

/**
 * What a table is made of, and how its segments are built, now and later.
 *
 * @param key the position of the column that is the unique key, or {@link #NO_KEY}
 * @param ids what stored data calls each column
 */
public record TableSettings(Schema schema, int segmentRows, int key, List<OfColumn> columns, ColumnIds ids) {
    public static final int NO_KEY = -1;

    /** The name of a column's codec, which need not be installed, its kind of index, and its layout. */
    public record OfColumn(String codec, IndexKind index, ColumnLayout layout) {
        /** What never fails, and needs no codec from outside. */
        public static final OfColumn AUTO = new OfColumn(IndexOptions.AUTO_CODEC, IndexKind.AUTO, ColumnLayout.AUTO);
    }

    /** The options must have passed {@link IndexOptions#check}. */
    public static TableSettings of(Schema schema, IndexOptions options) {
        return new TableSettings(
                schema,
                Math.min(options.segmentRows(), Segment.MAX_ROWS),
                options.key().map(schema::indexOf).orElse(NO_KEY),
                schema.names().stream()
                        .map(name -> new OfColumn(options.codec(name), options.index(name), options.layout(name)))
                        .toList(),
                ColumnIds.ofPositions(schema.columns().size()));
    }

    public Column column(int position) {
        return schema.columns().get(position);
    }

    public int columnCount() {
        return columns.size();
    }
}
