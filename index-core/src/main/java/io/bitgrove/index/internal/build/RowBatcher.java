package io.bitgrove.index.internal.build;

import io.bitgrove.index.Batch;
import io.bitgrove.index.DataException;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.batch.KeyBatch;
import io.bitgrove.index.internal.batch.RowBatch;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts single rows of {@link StoredValues} into batches, and hands each on when it is full. */
public final class RowBatcher {
    private final Schema schema;
    private final Consumer<RowBatch> receiver;
    private @Nullable RowBatch open;

    public RowBatcher(Schema schema, Consumer<RowBatch> receiver) {
        this.schema = schema;
        this.receiver = receiver;
    }

    public void add(@Nullable Object[] row) {
        RowBatch batch = open == null
                ? new RowBatch(schema, RowBatch.capacityFor(schema.columns().size()))
                : open;
        open = batch;
        for (int column = 0; column < row.length; column++) {
            StoredValues.write(row[column], batch, column);
        }
        batch.endRow();
        if (batch.isLargeEnough()) {
            flush();
        }
    }

    /** Hands on the rows that it holds, if there are any. */
    public void flush() {
        RowBatch batch = open;
        open = null;

        if (batch != null) {
            receiver.accept(batch);
        }
    }

    /**
     * A user's batch in the form that a table takes.
     *
     * @throws DataException if it has other columns than the schema, or a value that does not fit
     */
    public static RowBatch adopt(Schema schema, Batch batch) {
        if (batch instanceof RowBatch own && own.columns().equals(schema.columns())) {
            return own;
        }
        if (batch.columns().size() != schema.columns().size()) {
            throw new DataException("the batch has " + batch.columns().size() + " columns, but the schema " + schema
                    + " needs " + schema.columns().size());
        }
        RowBatch copy = new RowBatch(schema, batch.size());
        boolean isAlike = IntStream.range(0, batch.columns().size())
                .allMatch(i -> batch.columns()
                        .get(i)
                        .type()
                        .equals(schema.columns().get(i).type()));
        for (int row = 0; row < batch.size(); row++) {
            if (isAlike && batch instanceof KeyBatch stored) {
                copy.copyRow(stored, row);
                continue;
            }
            for (int column = 0; column < schema.columns().size(); column++) {
                Object value = batch.get(column, row);
                StoredValues.write(
                        value == null ? null : StoredValues.of(schema.columns().get(column), value), copy, column);
            }
            copy.endRow();
        }
        return copy;
    }
}
