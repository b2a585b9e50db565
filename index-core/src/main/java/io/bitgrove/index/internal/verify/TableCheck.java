package io.bitgrove.index.internal.verify;

import io.bitgrove.index.Batch;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.order.SortedRows;
import io.bitgrove.index.internal.scan.Selection;
import io.bitgrove.index.internal.segment.KeyCoding;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentHeader;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.sort.ExternalSorter;
import io.bitgrove.index.internal.sort.SortKey;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.text.ValueText;
import io.bitgrove.index.internal.value.ValueOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the invariants that span columns or segments. */
public final class TableCheck {
    private TableCheck() {}

    /** What is wrong with a segment's row ids; null if nothing is. */
    public static @Nullable String ofRowIds(Segment segment) {
        SegmentHeader.Span span = segment.span();
        if (!(segment.rowIds() instanceof KeyCoding.Listed(long[] ids))) {
            return null;
        }
        boolean sound =
                ids.length == span.rowCount() && SegmentHeader.Span.of(ids).equals(span);
        for (int row = 1; row < ids.length; row++) {
            sound &= ids[row - 1] < ids[row];
        }
        return sound ? null : "they do not ascend from the first to the last that the header gives";
    }

    /** What is wrong with the key of a table whose columns are sound; null if nothing is. */
    public static @Nullable String ofKey(Table table, int key) {
        String name = Names.quote(table.schema().names().get(key));
        BoundQuery.OrderAndLimit sorted =
                new BoundQuery.OrderAndLimit(List.of(new SortKey(key, false, true)), List.of(), Long.MAX_VALUE, 0);
        try (WorkMemory memory = ExternalSorter.memoryForBuilds()) {
            SortedRows keys = new SortedRows(
                    table, Condition.TRUE, sorted, Selection.of(table.schema(), List.of(key)), memory, 1);
            Object previous = null;
            for (Batch batch = keys.next(); batch != null; batch = keys.next()) {
                for (int row = 0; row < batch.size(); row++) {
                    Object value = batch.get(0, row);
                    if (value == null) {
                        return "the key " + name + " is null in a row";
                    }
                    if (previous != null && ValueOrder.compare(previous, value) == 0) {
                        return "the key " + name + " is " + ValueText.describe(value) + " in two rows";
                    }
                    previous = value;
                }
            }
            return null;
        }
    }
}
