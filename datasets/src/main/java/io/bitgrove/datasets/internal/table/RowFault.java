package io.bitgrove.datasets.internal.table;

import io.bitgrove.index.DataException;
import io.bitgrove.index.internal.text.Names;
import java.util.List;
import java.util.function.LongFunction;

/** A fault in a row, whose number may count from the start of a block. */
public final class RowFault extends RuntimeException {
    /** The field of a fault that concerns a whole row. */
    public static final int WHOLE_RECORD = -1;

    private static final long serialVersionUID = 1;

    private final long row;
    private final int field;

    /** The field counts from 0. */
    public RowFault(long row, int field, String problem) {
        super(problem);
        this.row = row;
        this.field = field;
    }

    /** The error for the user, given the row's place by its number, and the names of the fields. */
    public DataException locate(LongFunction<String> places, List<String> names) {
        String place = places.apply(row);
        if (field != WHOLE_RECORD) {
            place += ", column " + (field + 1)
                    + (field < names.size() ? " (" + Names.quote(names.get(field)) + ")" : "");
        }
        return new DataException(place + ": " + getMessage(), this);
    }

    /** Likewise, for a row whose number counts from {@code firstRow}. */
    public DataException locate(TableFile file, long firstRow) {
        return locate(number -> file.name() + ", " + file.rowName(firstRow + number), file.names());
    }
}
