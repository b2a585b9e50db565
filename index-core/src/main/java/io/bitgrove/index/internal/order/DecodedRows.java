package io.bitgrove.index.internal.order;

import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.scan.ChunkVisitor;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.sort.Cells;
import io.bitgrove.index.internal.sort.RowFormat;
import io.bitgrove.index.internal.step.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/** Writes each matching row as a record for sorting. This is for sorts that the slices cannot cut short. */
final class DecodedRows implements ChunkVisitor {
    private final RowBlock block;
    private final Cells cells;
    private final RowFormat format;
    private final Sink sink;
    private final ByteWriter record = new ByteWriter();

    /** Takes records. */
    interface Sink {
        /** Whether a row could be wanted, going by the record of its keys alone. */
        default boolean wants(ByteWriter keys) {
            return true;
        }

        void add(ByteWriter record);
    }

    /** Keeps the first {@code wanted} records. */
    static final class Best implements Sink {
        final PriorityQueue<byte[]> worstFirst =
                new PriorityQueue<>((left, right) -> Arrays.compareUnsigned(right, left));
        private final int wanted;

        Best(int wanted) {
            this.wanted = wanted;
        }

        @Override
        public boolean wants(ByteWriter keys) {
            if (worstFirst.size() < wanted) {
                return true;
            }
            byte[] worst = worstFirst.element();
            return Arrays.compareUnsigned(keys.array(), 0, keys.size(), worst, 0, Math.min(keys.size(), worst.length))
                    <= 0;
        }

        @Override
        public void add(ByteWriter record) {
            worstFirst.add(Arrays.copyOf(record.array(), record.size()));
            if (worstFirst.size() > wanted) {
                worstFirst.remove();
            }
        }
    }

    DecodedRows(Table table, List<Typed> computed, RowFormat format, Sink sink, Workspace workspace) {
        block = new RowBlock(table.schema(), workspace.codeReader(), workspace.rows());
        cells = computed.isEmpty() ? block : new ComputedCells(block, computed);
        this.format = format;
        this.sink = sink;
    }

    @Override
    public void visit(Segment segment, int chunk, long[] mask, int count) {
        block.moveTo(segment, chunk);
        for (int number = 0; number < CodeReader.BLOCKS; number++) {
            block.select(mask, number);
            for (int row = 0; row < block.size(); row++) {
                format.writeKeys(cells, row, record);
                if (sink.wants(record)) {
                    format.writeRest(cells, row, block.rowId(row), record);
                    sink.add(record);
                }
            }
        }
    }
}
