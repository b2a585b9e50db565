package io.bitgrove.index.internal.build;

import io.bitgrove.index.internal.dictionary.TextDictionary;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.value.DecimalDoubles;
import io.bitgrove.index.internal.value.TextList;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Codes a text column: each value becomes its rank in the segment's sorted dictionary. */
final class TextCoder {
    /** Less than either is likely an overlay, which is built for one query and must be quick. */
    private static final int MIN_ROWS_TO_COMPRESS = 1 << 12;

    private static final int MIN_BYTES_TO_COMPRESS = 1 << 18;

    private TextCoder() {}

    static CodedColumn code(List<BatchRange> rows, int column, int rowCount, BitSet nulls) {
        TextNumbering numbering = new TextNumbering();
        long[] codes = new long[rowCount];
        int next = 0;
        for (BatchRange range : rows) {
            TextList local = range.batch().texts(column);
            long[] entries = range.batch().keys(column);
            // A batch may straddle segments, so its texts enter the dictionary only as rows use them.
            int[] numberPlusOne = new int[local.size()];
            for (int row = range.from(); row < range.to(); row++, next++) {
                if (!nulls.get(next)) {
                    int entry = (int) entries[row];
                    if (numberPlusOne[entry] == 0) {
                        numberPlusOne[entry] = numbering.add(local, entry) + 1;
                    }
                    codes[next] = numberPlusOne[entry];
                }
            }
        }
        TextList texts = numbering.texts();
        SortedTexts sorted = SortedTexts.of(texts);
        int[] order = sorted.order();
        int[] ranks = sorted.ranks();
        for (int row = 0; row < rowCount; row++) {
            codes[row] = codes[row] == 0 ? 0 : ranks[(int) codes[row] - 1];
        }
        int maxCode = order.length - 1;
        return new CodedColumn(
                codes,
                maxCode,
                0,
                0,
                0,
                DecimalDoubles.NONE,
                prefix(texts, order[0]),
                prefix(texts, order[maxCode]),
                TextDictionary.encode(
                        texts,
                        order,
                        rowCount >= MIN_ROWS_TO_COMPRESS || texts.start(texts.size()) > MIN_BYTES_TO_COMPRESS),
                sorted);
    }

    private static byte[] prefix(TextList texts, int entry) {
        int start = texts.start(entry);
        return Arrays.copyOfRange(
                texts.bytes(), start, start + Math.min(ColumnHeader.TEXT_PREFIX, texts.length(entry)));
    }
}
