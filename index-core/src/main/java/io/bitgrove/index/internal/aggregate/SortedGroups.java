package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.batch.BatchSource;
import io.bitgrove.index.internal.batch.ResultBatch;
import io.bitgrove.index.internal.batch.VectorBatch;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.evaluate.Evaluator;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.sort.ExternalSorter;
import io.bitgrove.index.internal.sort.SortKey;
import io.bitgrove.index.internal.spill.WorkMemory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query whose groups go through an {@link ExternalSorter}. A group's record has its sort keys, its own keys to
 * settle ties, the slots that the outputs need, and last the offset of those. Outputs are computed for the rows that are returned.
 */
final class SortedGroups implements BatchSource {
    /** A batch ends once its records have this many bytes. */
    private static final int BATCH_BYTES = 1 << 20;

    private final BoundQuery.OfGroups query;
    private final WorkMemory memory;
    private final List<Integer> slots;
    private ExternalSorter sorter;
    private long toSkip;
    private long remaining;

    SortedGroups(BoundQuery.OfGroups query, WorkMemory memory) {
        this.query = query;
        this.memory = memory;
        slots = Typed.inputsOf(query.outputs());
        sorter = new ExternalSorter(
                memory, query.distinct() ? Long.MAX_VALUE : query.order().end());
        toSkip = query.order().offset();
        remaining = query.order().limit();
    }

    /** What takes one thread's groups. */
    Consumer<FinishedGroups> sink() {
        ExternalSorter.Writer writer = sorter.writer();
        return groups -> {
            GroupRanking ranking = new GroupRanking(groups, query);
            boolean wantsFew = !query.distinct() && query.order().end() <= GroupRanking.MAX_WANTED;
            int[] best = wantsFew ? ranking.first((int) query.order().end()) : null;
            int count = best == null ? groups.count() : best.length;
            for (int from = 0; from < count; from += GroupRanking.STRIDE) {
                Tasks.checkInterrupt();
                int to = Math.min(count, from + GroupRanking.STRIDE);
                write(groups, best == null ? ranking.passing(from, to) : Arrays.copyOfRange(best, from, to), writer);
            }
        };
    }

    /** Called once all the groups have been taken. */
    void end(int threads) {
        sorter.endRuns(threads);
        if (query.distinct()) {
            dropRepeats();
        }
    }

    @Override
    public @Nullable ResultBatch next() {
        while (remaining > 0 && toSkip > 0 && sorter.next() != null) {
            toSkip--;
        }
        List<byte[]> records = new ArrayList<>();
        for (int bytes = 0; records.size() < Math.min(remaining, BATCH_ROWS) && bytes < BATCH_BYTES; ) {
            byte[] record = sorter.next();
            if (record == null) {
                break;
            }
            records.add(record);
            bytes += record.length;
        }
        remaining -= records.size();
        return records.isEmpty() ? null : batchOf(records);
    }

    private ResultBatch batchOf(List<byte[]> records) {
        Vector[] values = slots.stream()
                .map(slot -> Vector.allocate(query.grouping().slot(slot).type(), records.size()))
                .toArray(Vector[]::new);
        for (int row = 0; row < records.size(); row++) {
            byte[] record = records.get(row);
            ByteReader in = new ByteReader(record, lastInt(record));
            for (Vector slot : values) {
                VectorRecords.readValue(in, slot, row);
            }
        }
        Evaluator evaluator = new Evaluator((slot, rows, count) -> {
            Vector all = values[Collections.binarySearch(slots, slot.position())];
            return rows == null ? all : all.select(rows, count);
        });
        Vector[] outputs = query.outputs().stream()
                .map(output -> evaluator.evaluate(output, null, records.size()))
                .toArray(Vector[]::new);
        return new VectorBatch(query.columns(), outputs, records.size());
    }

    private void write(FinishedGroups groups, int[] numbers, ExternalSorter.Writer writer) {
        Map<Integer, Vector> known = new HashMap<>();
        Function<Integer, Vector> valuesOf = column ->
                known.computeIfAbsent(column, _ -> groups.compute(List.of(query.sortExpression(column)), numbers)[0]);
        List<SortKey> order = new ArrayList<>(query.order().keys());
        for (int slot = 0; slot < groups.keyCount(); slot++) {
            int column = slot;
            if (order.stream().noneMatch(key -> key.column() == column)) {
                order.add(new SortKey(slot, false, false));
            }
        }
        Vector[] keys = order.stream().map(SortKey::column).map(valuesOf).toArray(Vector[]::new);
        Vector[] values = slots.stream().map(valuesOf).toArray(Vector[]::new);
        Vector[] outputs = groups.compute(query.distinct() ? query.outputs() : List.of(), numbers);
        ByteWriter record = new ByteWriter();
        for (int row = 0; row < numbers.length; row++) {
            record.clear();
            for (Vector output : outputs) {
                VectorRecords.writeKey(output, row, false, false, record);
            }
            int start = record.size();
            for (int key = 0; key < keys.length; key++) {
                VectorRecords.writeKey(
                        keys[key],
                        row,
                        order.get(key).descending(),
                        order.get(key).nullsFirst(),
                        record);
            }
            int offset = record.size() - start;
            for (Vector slot : values) {
                VectorRecords.writeValue(slot, row, record);
            }
            record.setInt(record.skip(Integer.BYTES), offset);
            if (query.distinct()) {
                record.setInt(record.skip(Integer.BYTES), start);
            }
            if (writer.wants(record)) {
                writer.add(record.array(), record.size());
            }
        }
    }

    /** For DISTINCT, a record lies between its outputs and their length. The first with each is kept, and sorted again without them. */
    private void dropRepeats() {
        ExternalSorter byOutputs = sorter;
        sorter = new ExternalSorter(memory, query.order().end());
        ExternalSorter.Writer writer = sorter.writer();
        byte[] previous = null;
        for (byte[] record = byOutputs.next(); record != null; record = byOutputs.next()) {
            if (previous == null || !Arrays.equals(previous, 0, lastInt(previous), record, 0, lastInt(record))) {
                byte[] inner = Arrays.copyOfRange(record, lastInt(record), record.length - Integer.BYTES);
                writer.add(inner, inner.length);
            }
            previous = record;
        }
    }

    private static int lastInt(byte[] record) {
        return Integer.reverseBytes(ByteBuffer.wrap(record).getInt(record.length - Integer.BYTES));
    }
}
