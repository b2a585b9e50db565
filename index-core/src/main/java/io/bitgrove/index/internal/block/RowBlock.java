package io.bitgrove.index.internal.block;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.segment.CodeLayout;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.KeyCoding;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.sort.Cells;
import io.bitgrove.index.internal.value.TextList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The selected rows of one block of a chunk, numbered from 0. A column is decoded when it is first read. */
public final class RowBlock implements Cells {
    private final CodeReader reader;
    private final int[] rows;

    /** The selected rows, from the block's first. */
    private final long[] selected = new long[CodeReader.BLOCK_WORDS];

    private int block;
    private boolean rowsAreListed;

    /** By position plus one, so that {@link Table#ROW_ID} is first. */
    private final @Nullable ColumnBlock[] columns;

    private @Nullable Segment segment;
    private @Nullable KeyCoding ids;
    private int chunk;
    private int size;
    private long selection;

    /** {@code rows} must have room for as many as will be selected at once. */
    public RowBlock(Schema schema, CodeReader reader, int[] rows) {
        this.reader = reader;
        this.rows = rows;
        columns = new ColumnBlock[schema.columns().size() + 1];
    }

    /** Moves to a chunk, with no row selected. */
    public void moveTo(Segment newSegment, int newChunk) {
        ids = newSegment.equals(segment) ? ids : null;
        segment = newSegment;
        chunk = newChunk;
        size = 0;
    }

    /** Selects the mask's rows in one of the chunk's blocks; false if it has none there. */
    public boolean select(long[] mask, int newBlock) {
        selection++;
        block = newBlock;
        rowsAreListed = false;
        size = CodeReader.select(mask, block, selected);
        return size > 0;
    }

    /**
     * Moves to the block that has the first of some ascending positions of a segment, selects those that lie in it, and
     * returns the index of the first that does not.
     */
    public int select(Segment source, int[] positions, int from, int to) {
        moveTo(source, positions[from] / Words.CHUNK_BITS);
        selection++;
        block = positions[from] % Words.CHUNK_BITS / CodeReader.BLOCK_ROWS;
        rowsAreListed = true;
        Arrays.fill(selected, 0L);
        int end = (positions[from] / CodeReader.BLOCK_ROWS + 1) * CodeReader.BLOCK_ROWS;
        for (; from + size < to && positions[from + size] < end; size++) {
            rows[size] = positions[from + size] % Words.CHUNK_BITS;
            Words.set(selected, rows[size] % CodeReader.BLOCK_ROWS);
        }
        return from + size;
    }

    public Segment segment() {
        return requireNonNull(segment);
    }

    public int chunk() {
        return chunk;
    }

    /** The number of selected rows. */
    public int size() {
        return size;
    }

    public long rowId(int index) {
        if (ids == null) {
            ids = segment().rowIds();
        }
        return ids.key((long) chunk * Words.CHUNK_BITS + rows()[index]);
    }

    /** The ids of all the selected rows, in a new array. */
    public long[] rowIds() {
        long[] all = new long[size];
        int[] places = rows();
        for (int i = 0; i < size; i++) {
            all[i] = (long) chunk * Words.CHUNK_BITS + places[i];
        }
        segment().rowIds().keys(all, size, all);
        return all;
    }

    /** A column of the schema, or {@link Table#ROW_ID}. */
    public ColumnBlock column(int position) {
        ColumnBlock column = columns[position + 1];
        if (column == null) {
            column = new ColumnBlock(this);
            columns[position + 1] = column;
        }
        column.moveTo(segment().column(position), chunk);
        return column;
    }

    /** Clears the rows of a mask of this chunk in which a column is null; false if it has no null in the chunk. */
    public boolean dropNulls(int position, long[] mask) {
        long[] nulls = column(position).nulls();
        if (nulls != null) {
            Kernels.current().andNot(mask, nulls);
        }
        return nulls != null;
    }

    @Override
    public boolean isNull(int position, int index) {
        return column(position).isNull(index);
    }

    @Override
    public long key(int position, int index) {
        return position == Table.ROW_ID ? rowId(index) : column(position).keys()[index];
    }

    @Override
    public TextList texts(int position) {
        return column(position).texts();
    }

    /** The selected rows' places in the chunk. */
    public int[] rows() {
        if (!rowsAreListed) {
            Kernels.current().positions(selected, 0, selected.length, block * CodeReader.BLOCK_ROWS, rows, 0);
            rowsAreListed = true;
        }
        return rows;
    }

    /** The selected rows' codes, less the chunk's prefix, which must leave at most 32 bits. */
    void readNarrow(CodeLayout layout, int[] codes) {
        reader.readNarrow(layout, chunk, block, selected, size, codes);
    }

    void read(CodeLayout layout, long[] codes) {
        reader.read(layout, chunk, block, selected, size, codes);
    }

    /** Changes whenever other rows are selected. */
    public long selection() {
        return selection;
    }
}
