package io.bitgrove.index.internal.build;

import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.batch.RowBatch;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.sort.ExternalSorter;
import io.bitgrove.index.internal.sort.RowFormat;
import io.bitgrove.index.internal.sort.SortKey;
import io.bitgrove.index.internal.spill.WorkMemory;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Holds all the rows of a build, to give them back sorted: ascending, nulls last, and ties in their input order. */
final class RowSorter implements AutoCloseable {
    private final Schema schema;
    private final RowFormat format;
    private final WorkMemory memory = ExternalSorter.memoryForBuilds();
    private final ExternalSorter sorter = new ExternalSorter(memory, Long.MAX_VALUE);
    private final ExternalSorter.Writer writer = sorter.writer();
    private final ByteWriter record = new ByteWriter();
    private long rows;

    RowSorter(Schema schema, List<String> columns) {
        this.schema = schema;
        List<SortKey> keys = columns.stream()
                .map(name -> new SortKey(schema.indexOf(name), false, false))
                .toList();
        format = new RowFormat(
                i -> schema.columns().get(i).type(),
                keys,
                IntStream.range(0, schema.columns().size()).boxed().toList());
    }

    void add(RowBatch batch) {
        for (int row = 0; row < batch.size(); row++) {
            format.write(batch, row, rows++, record);
            writer.add(record.array(), record.size());
        }
    }

    void drainTo(Consumer<RowBatch> batches) {
        byte[] next = sorter.next();
        while (next != null) {
            RowBatch batch =
                    new RowBatch(schema, RowBatch.capacityFor(schema.columns().size()));
            for (; next != null && !batch.isLargeEnough(); next = sorter.next()) {
                format.read(next, batch);
                batch.endRow();
            }
            batches.accept(batch);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
