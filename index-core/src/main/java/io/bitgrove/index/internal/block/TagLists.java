package io.bitgrove.index.internal.block;

import io.bitgrove.codecs.internal.kernel.Words;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.RowTags;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.TextList;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The tags of a block's selected rows, as codes of their column's {@link SegmentColumn#singleValues}. For one thread. */
public final class TagLists {
    private final int[] starts = new int[CodeReader.BLOCK_ROWS];
    private final int[] counts = new int[CodeReader.BLOCK_ROWS];
    private int[] tags = {};

    /** Reads a tag column's lists for the rows that are selected now. A null has no tags. */
    public void read(RowBlock block, int position) {
        SegmentColumn column = block.segment().column(position);
        if (!column.has(Part.TAGS)) {
            Arrays.fill(counts, 0);
            return;
        }
        RowTags known = column.rowTagsIfWorthwhile(block.size());
        if (known == null) {
            lookUp(block.column(position), block.size());
            return;
        }
        tags = known.tags();
        int first = block.chunk() * Words.CHUNK_BITS;
        int[] rows = block.rows();
        for (int row = 0; row < block.size(); row++) {
            starts[row] = known.start(first + rows[row]);
            counts[row] = known.start(first + rows[row] + 1) - starts[row];
        }
    }

    public int count(int row) {
        return counts[row];
    }

    public int tag(int row, int index) {
        return tags[starts[row] + index];
    }

    private void lookUp(ColumnBlock sets, int size) {
        TextNumbering seen = new TextNumbering();
        IntStream.Builder numbers = IntStream.builder();
        for (int row = 0, next = 0; row < size; next += counts[row++]) {
            int[] own = sets.isNull(row) ? new int[0] : TagSets.number(sets.texts(), (int) sets.keys()[row], seen);
            IntStream.of(own).forEach(numbers);
            starts[row] = next;
            counts[row] = own.length;
        }
        TextList texts = seen.texts();
        int[] codes = new int[texts.size()];
        Arrays.setAll(
                codes,
                i -> sets.source()
                        .tags()
                        .countBelow(Arrays.copyOfRange(texts.bytes(), texts.start(i), texts.start(i + 1))));
        tags = numbers.build().map(number -> codes[number]).toArray();
    }
}
