package io.bitgrove.index.internal.block;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.ChunkCursor;
import io.bitgrove.codecs.internal.kernel.SliceKernels;
import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.KeyCoding;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.LongNumbering;
import io.bitgrove.index.internal.value.TextList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One column of a {@link RowBlock}: its nulls for the chunk, and its codes and keys for the block, each made on demand. */
public final class ColumnBlock {
    private final RowBlock rows;
    private @Nullable SegmentColumn column;

    private int chunk = -1;
    private long[] nulls = {};
    private boolean hasNulls;
    private @Nullable ChunkCursor nullCursor;

    private long[] codes = {};
    private long[] keys = {};
    private int[] narrow = {};
    private @Nullable TextReader reader;
    private @Nullable TextList texts;

    // The selections of the block for which the codes and the keys were made.
    private long codesOf = -1;
    private long keysOf = -1;
    private long narrowOf = -1;

    ColumnBlock(RowBlock rows) {
        this.rows = rows;
    }

    @SuppressWarnings("ReferenceEquality") // A segment has one object for each column.
    void moveTo(SegmentColumn source, int newChunk) {
        if (source == column && newChunk == chunk) {
            return;
        }
        if (source != column || newChunk < chunk) {
            nullCursor =
                    source.has(Part.NULLS) ? source.bitmaps(Part.NULLS).open(0).chunks() : null;
            reader = null;
        }
        hasNulls = source.valueCount() == 0 || (nullCursor != null && nullCursor.advance(newChunk) == newChunk);
        if (hasNulls) {
            nulls = nulls.length == 0 ? new long[Words.PER_CHUNK] : nulls;
            if (nullCursor == null) {
                Arrays.fill(nulls, -1L);
            } else {
                nullCursor.copyTo(nulls);
            }
        }
        column = source;
        chunk = newChunk;
    }

    public SegmentColumn source() {
        return requireNonNull(column);
    }

    /** The chunk's null rows; null if it has none. */
    public long @Nullable [] nulls() {
        return hasNulls ? nulls : null;
    }

    /** Whether the block's row with this index is null. */
    public boolean isNull(int index) {
        return hasNulls && Words.get(nulls, rows.rows()[index]);
    }

    /** The index of the block's first null row from this one on, or its size. */
    public int nextNull(int from) {
        if (!hasNulls || (from == 0 && !rows.intersects(nulls))) {
            return rows.size();
        }
        int[] places = rows.rows();
        int index = from;
        while (index < rows.size() && !Words.get(nulls, places[index])) {
            index++;
        }
        return index;
    }

    /** The block's codes. Those of null rows are valid codes, or 0, and mean nothing. */
    public long[] codes() {
        if (codesOf != rows.selection()) {
            codes = withRoom(codes);
            if (source().valueCount() == 0) {
                Arrays.fill(codes, 0L);
            } else {
                rows.read(source().codes(), codes);
            }
            codesOf = rows.selection();
        }
        return codes;
    }

    /** Sets each row's number to {@code number * radix + start + code * step}, all of which fit an int. */
    public void appendCodes(int[] numbers, int radix, int start, int step) {
        int size = rows.size();
        int[] low = narrowCodes();
        int base = start + (int) prefix() * step;
        for (int row = 0; row < size; row++) {
            numbers[row] = numbers[row] * radix + base + low[row] * step;
        }
    }

    /** As {@link #appendCodes}, with each code replaced by its entry in a map. */
    public void appendMapped(int[] numbers, int radix, int[] map) {
        int size = rows.size();
        int[] low = narrowCodes();
        int base = (int) prefix();
        for (int row = 0; row < size; row++) {
            numbers[row] = numbers[row] * radix + map[base + low[row]];
        }
    }

    /** The block's keys; for text, its entries in {@link #texts}. */
    public long[] keys() {
        if (source().isText()) {
            return source().valueCount() == 0 || source().texts().decoded() != null ? codes() : decodedEntries();
        }
        if (keysOf != rows.selection()) {
            keys = withRoom(keys);
            if (source().keys() instanceof KeyCoding.Stepped stepped && isNarrow()) {
                widen(narrowCodes(), stepped.key(prefix()), stepped.step());
            } else {
                source().keys().keys(codes(), rows.size(), keys);
            }
            keysOf = rows.selection();
        }
        return keys;
    }

    private void widen(int[] low, long base, long step) {
        long[] wide = keys;
        int size = rows.size();
        for (int row = 0; row < size; row++) {
            wide[row] = base + low[row] * step;
        }
    }

    private boolean isNarrow() {
        return source().valueCount() == 0 || source().codes().width(chunk) < Integer.SIZE;
    }

    private long prefix() {
        return source().valueCount() == 0 ? 0 : source().codes().prefix(chunk);
    }

    private int[] narrowCodes() {
        if (narrowOf != rows.selection()) {
            if (narrow.length < rows.size() + SliceKernels.DECODING_SLACK) {
                narrow = new int[roomFor(rows.size()) + SliceKernels.DECODING_SLACK];
            }
            if (source().valueCount() == 0) {
                Arrays.fill(narrow, 0);
            } else {
                rows.readNarrow(source().codes(), narrow);
            }
            narrowOf = rows.selection();
        }
        return narrow;
    }

    private static int roomFor(int size) {
        return Math.min(CodeReader.BLOCK_ROWS, 2 * size);
    }

    /** For a text column that has a value: the block's texts, and perhaps others. The list is never changed. */
    public TextList texts() {
        TextList all = source().texts().decoded();
        if (all != null) {
            return all;
        }
        decodedEntries();
        return requireNonNull(texts);
    }

    /** For a text column that has a value: a reader of its dictionary. */
    public TextReader reader() {
        if (reader == null) {
            reader = source().texts().reader();
        }
        return reader;
    }

    /** Decodes each different text of the block once. */
    private long[] decodedEntries() {
        if (keysOf != rows.selection()) {
            keys = withRoom(keys);
            long[] all = codes();
            LongNumbering entries = new LongNumbering();
            TextList decoded = new TextList(rows.size(), 256);
            for (int row = 0; row < rows.size(); row++) {
                keys[row] = entries.add(all[row]);
                if (keys[row] == decoded.size()) {
                    reader().seek((int) all[row]).addTo(decoded);
                }
            }
            texts = decoded;
            keysOf = rows.selection();
        }
        return keys;
    }

    private long[] withRoom(long[] values) {
        return values.length >= rows.size() ? values : new long[roomFor(rows.size())];
    }
}
