package io.bitgrove.index.internal.verify;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.SegmentColumn;
import java.util.BitSet;
import java.util.List;

/** Checks every invariant of one column of one segment. */
public final class ColumnCheck {
    private ColumnCheck() {}

    /**
     * Short phrases that name what is wrong; none if the column is sound. A part yields its first problem only, and one
     * that can be judged only by a faulty part is passed over. It takes about 16 bytes of heap a row, besides what the
     * dictionaries and bins need, and may run beside queries.
     *
     * @throws io.bitgrove.index.BitgroveException if a part cannot be loaded, as when its checksum fails or its codec is
     *     not installed
     */
    public static List<String> problems(SegmentColumn column) {
        Findings findings = new Findings();
        if (findings.passes("the header", () -> HeaderCheck.check(column)) && column.valueCount() > 0) {
            checkParts(column, findings);
        }
        return findings.phrases();
    }

    private static void checkParts(SegmentColumn column, Findings findings) {
        boolean valuesAreSound = findings.passes("the dictionary", () -> {
            if (column.isText()) {
                TextCheck.checkDictionary(column);
            } else {
                KeysCheck.checkCoding(column);
            }
        });
        BitSet nulls = findings.read("the null bitmap", () -> NullsCheck.read(column));
        RowCodes rows = nulls == null ? null : findings.read("the codes", () -> CodesCheck.read(column, nulls));
        if (rows == null) {
            return;
        }
        if (valuesAreSound && column.has(Part.DICTIONARY)) {
            findings.passes("the dictionary", () -> EntriesCheck.checkAllAreUsed(column, rows));
        }
        if (valuesAreSound && column.type().kind() == ColumnType.Kind.DOUBLE) {
            findings.passes("the dictionary", () -> KeysCheck.checkNans(column, rows));
        }
        if (valuesAreSound && column.has(Part.BLOOM)) {
            findings.passes("the Bloom filter", () -> BloomCheck.check(column, rows));
        }
        if (column.has(Part.BLOCKS)) {
            findings.passes("the block filter", () -> BloomCheck.checkBlocks(column, rows));
        }
        if (!column.isTags()) {
            checkBinsAndIndex(column, rows, findings);
        } else if (valuesAreSound) {
            checkTags(column, rows, findings);
        }
    }

    private static void checkBinsAndIndex(SegmentColumn column, RowCodes rows, Findings findings) {
        int[] binOfRow = column.has(Part.BINS) ? findings.read("the bins", () -> BinsCheck.read(column, rows)) : null;
        if (binOfRow != null && column.has(Part.INDEX)) {
            findings.passes("the index", () -> IndexCheck.check(column, binOfRow));
        }
    }

    private static void checkTags(SegmentColumn column, RowCodes rows, Findings findings) {
        TagsCheck tags = findings.read("the tag dictionary", () -> TagsCheck.read(column, rows));
        if (tags != null && column.has(Part.TAGS) && findings.passes("the bins", tags::checkBins)) {
            findings.passes("the index", tags::checkIndex);
        }
    }
}
