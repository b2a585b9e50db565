package io.bitgrove.index.internal.verify;

import io.bitgrove.index.internal.segment.Bins;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.TagSets;
import io.bitgrove.index.internal.value.TextList;
import io.bitgrove.index.internal.value.TextNumbering;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Checks a tag column's sets against its single tags, and the bins and bitmaps that those have. */
final class TagsCheck {
    private final SegmentColumn column;
    private final int tagCount;
    private final Grouping rowsBySet;

    // A membership is one tag in one set. Going through sets keeps memory from growing as rows times tags.
    private final int[] setOfMembership;
    private final Grouping membershipsByTag;

    private TagsCheck(SegmentColumn column, RowCodes rows, int tagCount, int[] sets, int[] tags) {
        this.column = column;
        this.tagCount = tagCount;
        rowsBySet = Grouping.of(
                rows.count(),
                (int) column.header().maxCode() + 1,
                row -> rows.nulls().get(row) ? Grouping.NONE : (int) rows.codes()[row]);
        setOfMembership = sets;
        membershipsByTag = Grouping.of(tags.length, tagCount, membership -> tags[membership]);
    }

    /** Checks the dictionary of tags, and that each set is some of them, in order. */
    static TagsCheck read(SegmentColumn column, RowCodes rows) {
        TextCheck.checkOrder(column.tags(), "the tag dictionary");
        TextCheck.checkUtf8(column.tags(), "the tag dictionary");
        TextList tags = column.tags().decodeAll();
        TextNumbering numbering = numbered(tags, column.type().separator());
        TextList sets = column.texts().decodeAll();
        IntStream.Builder memberSets = IntStream.builder();
        IntStream.Builder memberTags = IntStream.builder();
        for (int set = 0; set < sets.size(); set++) {
            int previous = -1;
            int length = -1;
            for (int tag : TagSets.number(sets, set, numbering)) {
                if (tag >= tags.size()) {
                    throw new Fault("tag set " + set + " has a tag that the tag dictionary lacks");
                }
                if (tag <= previous) {
                    throw new Fault("tag set " + set + " is out of order");
                }
                previous = tag;
                length += 1 + tags.length(tag);
                memberSets.add(set);
                memberTags.add(tag);
            }
            if (Math.max(0, length) != sets.length(set)) {
                throw new Fault("tag set " + set + " ends in an empty tag");
            }
        }
        return new TagsCheck(
                column,
                rows,
                tags.size(),
                memberSets.build().toArray(),
                memberTags.build().toArray());
    }

    void checkBins() {
        Bins bins = column.bins();
        if (bins.count() != tagCount) {
            throw new Fault("there are " + bins.count() + " bins for " + tagCount + " tags");
        }
        long total = 0;
        for (int tag = 0; tag < tagCount; tag++) {
            if (bins.firstCode(tag) != tag || bins.lastCode(tag) != tag) {
                throw new Fault("bin " + tag + " is not that of tag " + tag);
            }
            long rows = setsWith(tag).mapToLong(rowsBySet::size).sum();
            BinsCheck.checkCount(bins, tag, rows);
            if (rows == 0) {
                throw new Fault("no row has tag " + tag);
            }
            total += rows;
        }
        if (total > Integer.MAX_VALUE) {
            throw new Fault("the rows have more tags in all than bins can count");
        }
    }

    void checkIndex() {
        if (!IndexCheck.checkedLayout(column).hasBitmapPerBin()) {
            throw new Fault("the index does not have a bitmap for each tag");
        }
        ExpectedRows expected = new ExpectedRows(column.index().bitmaps(), column.rowCount());
        IntConsumer flipSet = set -> expected.flip(rowsBySet, set, set + 1);
        for (int tag = 0; tag < tagCount; tag++) {
            setsWith(tag).forEach(flipSet);
            expected.check(tag);
            setsWith(tag).forEach(flipSet);
        }
    }

    private IntStream setsWith(int tag) {
        int[] starts = membershipsByTag.starts();
        return Arrays.stream(membershipsByTag.items(), starts[tag], starts[tag + 1])
                .map(membership -> setOfMembership[membership]);
    }

    /** Checks the single tags, and numbers each by its entry. */
    private static TextNumbering numbered(TextList tags, String separator) {
        TextNumbering numbering = new TextNumbering();
        for (int tag = 0; tag < tags.size(); tag++) {
            if (tags.length(tag) == 0) {
                throw new Fault("tag " + tag + " is empty");
            }
            if (!separator.isEmpty() && tags.string(tag).contains(separator)) {
                throw new Fault("tag " + tag + " contains the separator");
            }
            numbering.add(tags, tag);
        }
        return numbering;
    }
}
