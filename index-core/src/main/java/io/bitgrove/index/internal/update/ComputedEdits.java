package io.bitgrove.index.internal.update;

import io.bitgrove.index.Column;
import io.bitgrove.index.DataException;
import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.Projection;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.build.StoredValues;
import io.bitgrove.index.internal.build.TableSettings;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.scan.OrderedScan;
import io.bitgrove.index.internal.scan.Selection;
import io.bitgrove.index.internal.segment.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The edits of an UPDATE that computes values from each row's own, a batch of rows at a time. */
final class ComputedEdits {
    private final TableSettings settings;
    private final BoundChange.Compute update;
    private final BatchSource rows;

    ComputedEdits(Table table, TableSettings settings, BoundChange.Compute update, int threads) {
        this.settings = settings;
        this.update = update;
        List<Typed> outputs = new ArrayList<>(update.values());
        outputs.add(new Typed.Input(Table.ROW_ID, SqlType.BIGINT));
        List<Integer> inputs = Typed.inputsOf(outputs);
        List<Column> columns = outputs.stream()
                .map(output -> new Column("", output.type().columnType()))
                .toList();
        rows = new Projection(
                OrderedScan.of(table, update.where(), Selection.of(table.schema(), inputs), 0, Long.MAX_VALUE, threads),
                inputs,
                outputs,
                columns);
    }

    /**
     * The next edits, until they weigh as much as {@code most} or the rows end; none at the end.
     *
     * @throws DataException or {@link QueryException} if a row's value cannot be computed or stored
     */
    Changes take(Weight most) {
        LongStream.Builder ids = LongStream.builder();
        List<Edit> edits = new ArrayList<>();
        long bytes = 0;
        int[] columns = update.columns();
        while (new Weight(edits.size(), bytes).shareOf(most) < 1) {
            ResultBatch batch = rows.next();
            if (batch == null) {
                break;
            }
            for (int row = 0; row < batch.size(); row++) {
                long id = batch.getLong(columns.length, row);
                @Nullable Object[] values = new Object[columns.length];
                for (int i = 0; i < values.length; i++) {
                    values[i] = stored(i, batch.value(i, row), id);
                }
                ids.add(id);
                edits.add(update.constants().then(Edit.of(columns, values)));
                bytes += edits.getLast().heapBytes();
            }
        }
        return new Changes(ids.build().toArray(), edits.toArray(Edit[]::new));
    }

    private @Nullable Object stored(int index, @Nullable Object value, long id) {
        try {
            return StoredValues.of(settings, update.columns()[index], value);
        } catch (DataException misfit) {
            throw new DataException(
                    update.places().get(index).describe("in the row with rowid " + id + ", " + misfit.getMessage()),
                    misfit);
        }
    }
}
