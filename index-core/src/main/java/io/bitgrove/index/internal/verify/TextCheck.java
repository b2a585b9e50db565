package io.bitgrove.index.internal.verify;

import io.bitgrove.index.internal.dictionary.TextDictionary;
import io.bitgrove.index.internal.dictionary.TextReader;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.SegmentColumn;
import io.bitgrove.index.internal.text.ValueText;
import java.util.Arrays;

/** Checks dictionaries of texts. */
final class TextCheck {
    private TextCheck() {}

    /** Checks the dictionary of a text or tag column against its header. What is in a set is left to {@link TagsCheck}. */
    static void checkDictionary(SegmentColumn column) {
        ColumnHeader header = column.header();
        TextDictionary texts = column.texts();
        if (texts.size() == 0 || texts.size() - 1 != header.maxCode()) {
            throw new Fault("the dictionary has " + texts.size() + " entries, but the largest code is "
                    + Long.toUnsignedString(header.maxCode()));
        }
        checkOrder(texts, "the dictionary");
        if (!column.isTags()) {
            checkUtf8(texts, "the dictionary");
        }
        if (!hasPrefix(texts, 0, header.minText()) || !hasPrefix(texts, texts.size() - 1, header.maxText())) {
            throw new Fault("the dictionary disagrees with the header's smallest or largest value");
        }
        if (header.step() != 0) {
            throw new Fault("the header gives a step to codes that are ranks in a dictionary");
        }
    }

    /** Also checks its offsets, and the length that it records for all its texts. */
    static void checkOrder(TextDictionary texts, String name) {
        texts.checkOffsets();
        TextReader previous = texts.reader();
        TextReader current = texts.reader();
        long total = 0;
        for (int entry = 0; entry < texts.size(); entry++) {
            total += current.seek(entry).length();
            if (entry > 0 && previous.seek(entry - 1).compareWith(current) >= 0) {
                throw new Fault(name + " is out of order at entry " + entry);
            }
        }
        if (total != texts.textBytes()) {
            throw new Fault(name + " has " + total + " bytes of text, not the " + texts.textBytes() + " recorded");
        }
    }

    static void checkUtf8(TextDictionary texts, String name) {
        TextReader text = texts.reader();
        for (int entry = 0; entry < texts.size(); entry++) {
            text.seek(entry);
            if (!ValueText.isUtf8(text.bytes(), text.start(), text.length())) {
                throw new Fault("entry " + entry + " of " + name + " is not UTF-8");
            }
        }
    }

    private static boolean hasPrefix(TextDictionary texts, int entry, byte[] prefix) {
        byte[] text = texts.reader().seek(entry).toArray();
        return Arrays.equals(text, 0, Math.min(ColumnHeader.TEXT_PREFIX, text.length), prefix, 0, prefix.length);
    }
}
