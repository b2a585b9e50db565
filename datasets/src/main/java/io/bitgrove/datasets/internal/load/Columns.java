package io.bitgrove.datasets.internal.load;

import io.bitgrove.datasets.internal.table.ColumnPlan;
import io.bitgrove.datasets.internal.table.RowCollector;
import io.bitgrove.datasets.internal.table.TableFile;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.DataException;
import io.bitgrove.index.internal.text.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that are filled, and where each file has them. */
sealed interface Columns permits TableColumns, IndexColumns {
    List<String> names();

    /** For each field of a file, its column or {@link RowCollector#LEFT_OUT}. */
    int[] columnsOf(TableFile file);

    /** The type that a column has whatever its cells; null if it is to be inferred. */
    @Nullable
    ColumnType typeOf(int column);

    ColumnPlan.Origin originOf(int column);

    /** Refuses a field that is wanted and cannot be read. */
    default void requireReadable(TableFile file) {
        int[] columns = columnsOf(file);
        for (int field = 0; field < columns.length; field++) {
            String why = columns[field] == RowCollector.LEFT_OUT ? null : file.whyUnreadable(field);
            if (why != null) {
                String name = file.names().get(field);
                throw new DataException(file.name() + ": column " + Names.quote(name) + " " + why
                        + ", which is not supported; " + file.howToLeaveOut(name));
            }
        }
    }
}
