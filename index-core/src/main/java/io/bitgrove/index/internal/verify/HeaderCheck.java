package io.bitgrove.index.internal.verify;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.DecimalDoubles;
import java.util.List;
import java.util.Locale;

/** Checks a column's counts, and that it has the parts that they and its type call for. It loads none. */
final class HeaderCheck {

    private HeaderCheck() {}

    static void check(SegmentColumn column) {
        ColumnHeader header = column.header();
        if (column.rowCount() < 0 || column.rowCount() > Segment.MAX_ROWS) {
            throw new Fault("a segment cannot have " + column.rowCount() + " rows");
        }
        if (header.nullCount() < 0 || header.nullCount() > column.rowCount()) {
            throw new Fault(
                    "the null count is " + header.nullCount() + ", but there are " + column.rowCount() + " rows");
        }
        if ((header.parts() & ~(ColumnHeader.bitsOf(List.of(Part.values())) | ColumnHeader.PACKED)) != 0) {
            throw new Fault("the header lists a part of an unknown kind");
        }
        int largestScale = column.type().equals(ColumnType.DOUBLE) && header.step() != 0
                ? DecimalDoubles.MAX_SCALE
                : DecimalDoubles.NONE;
        if (header.scale() < DecimalDoubles.NONE || header.scale() > largestScale) {
            throw new Fault("the scale cannot be " + header.scale());
        }
        if (column.valueCount() > 0) {
            checkParts(column);
        } else if (header.parts() != 0) {
            throw new Fault("every row is null, but the header lists parts");
        }
    }

    private static void checkParts(SegmentColumn column) {
        expect(column, Part.CODES, true);
        expect(column, Part.NULLS, column.header().nullCount() > 0);
        expect(column, Part.DICTIONARY, column.isText() || column.header().step() == 0);
        if (column.isTags()) {
            // A column of empty sets has none of the three.
            expect(column, Part.INDEX, column.has(Part.TAGS));
            expect(column, Part.BINS, column.has(Part.TAGS));
            expect(column, Part.BLOOM, false);
        } else {
            expect(column, Part.TAGS, false);
            if (column.has(Part.INDEX)) {
                expect(column, Part.BINS, true);
            }
        }
    }

    private static void expect(SegmentColumn column, Part part, boolean wanted) {
        if (column.has(part) != wanted) {
            String name = part.name().toLowerCase(Locale.ROOT);
            throw new Fault(
                    wanted ? "the header lacks the " + name + " part" : "the header lists a stray " + name + " part");
        }
    }
}
