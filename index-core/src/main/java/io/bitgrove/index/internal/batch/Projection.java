package io.bitgrove.index.internal.batch;

import io.bitgrove.index.Column;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes a result's columns from batches of the table's columns that they need. */
public final class Projection implements BatchSource {
    private final BatchSource source;
    private final List<Integer> inputs;
    private final List<Typed> outputs;
    private final List<Column> columns;

    /** The inputs are the ascending positions in the table of the source's columns. */
    public Projection(BatchSource source, List<Integer> inputs, List<Typed> outputs, List<Column> columns) {
        this.source = source;
        this.inputs = inputs;
        this.outputs = outputs;
        this.columns = columns;
    }

    @Override
    public @Nullable ResultBatch next() {
        ResultBatch batch = source.next();
        if (batch == null) {
            return null;
        }
        @Nullable Vector[] read = new Vector[inputs.size()];
        Evaluator evaluator = new Evaluator((input, rows, count) -> {
            int column = Collections.binarySearch(inputs, input.position());
            Vector values = read[column] == null ? batch.vector(column) : read[column];
            read[column] = values;
            return rows == null ? values : values.select(rows, count);
        });
        Vector[] vectors = new Vector[outputs.size()];
        Arrays.setAll(vectors, column -> evaluator.evaluate(outputs.get(column), null, batch.size()));
        return new VectorBatch(columns, vectors, batch.size());
    }

    @Override
    public void close() {
        source.close();
    }

    @Override
    public boolean readsTable() {
        return source.readsTable();
    }
}
