package io.bitgrove.index.internal.verify;

import io.bitgrove.index.internal.dictionary.KeyDictionary;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.KeyCoding;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.value.Keys;

/** Checks the keys that the codes of a column stand for, if it is not text. */
final class KeysCheck {

    private static final long NAN = Keys.ofDouble(Double.NaN);
    private static final long INFINITY = Keys.ofDouble(Double.POSITIVE_INFINITY);

    private KeysCheck() {}

    /** Checks that the keys ascend with the codes, from the header's smallest to its largest, and fit the type. */
    static void checkCoding(SegmentColumn column) {
        ColumnHeader header = column.header();
        if (column.keys() instanceof KeyCoding.Listed(long[] sorted)) {
            checkListed(header, sorted);
        } else if (column.keys() instanceof KeyCoding.Stored(KeyDictionary stored)) {
            checkListed(header, stored.toArray());
        } else {
            checkStepped(header);
        }
        if (column.keys().key(0) != header.minKey() || column.keys().key(header.maxCode()) != header.maxKey()) {
            throw new Fault("the smallest or the largest value is no decimal of scale " + header.scale());
        }
        for (long key : new long[] {header.minKey(), header.maxKey()}) {
            if (!Keys.fits(column.type(), key)) {
                throw new Fault("the key " + key + " is no " + column.type());
            }
        }
    }

    /** Only doubles have keys that no value has between keys that values do have: the other bit patterns of NaN. */
    static void checkNans(SegmentColumn column, RowCodes rows) {
        if (column.header().maxKey() != NAN) {
            return;
        }
        KeyCoding coding = column.keys();
        for (int row = rows.nextValue(0); row < rows.count(); row = rows.nextValue(row + 1)) {
            long key = coding.key(rows.codes()[row]);
            if (key > INFINITY && key != NAN) {
                throw new Fault("the key " + key + " of row " + row + " is no double");
            }
        }
    }

    private static void checkListed(ColumnHeader header, long[] sorted) {
        if (sorted.length == 0 || sorted.length - 1 != header.maxCode()) {
            throw new Fault("the dictionary has " + sorted.length + " entries, but the largest code is "
                    + Long.toUnsignedString(header.maxCode()));
        }
        for (int entry = 1; entry < sorted.length; entry++) {
            if (sorted[entry - 1] >= sorted[entry]) {
                throw new Fault("the dictionary is out of order at entry " + entry);
            }
        }
        if (sorted[0] != header.minKey() || sorted[sorted.length - 1] != header.maxKey()) {
            throw new Fault("the dictionary disagrees with the header's smallest or largest value");
        }
    }

    private static void checkStepped(ColumnHeader header) {
        long distance = header.steps().maxKey() - header.steps().minKey();
        if (header.minKey() > header.maxKey()
                || Long.remainderUnsigned(distance, header.step()) != 0
                || Long.divideUnsigned(distance, header.step()) != header.maxCode()) {
            throw new Fault(Long.toUnsignedString(header.maxCode()) + " steps of "
                    + Long.toUnsignedString(header.step()) + " do not lead from the smallest key, " + header.minKey()
                    + ", to the largest, " + header.maxKey());
        }
    }
}
