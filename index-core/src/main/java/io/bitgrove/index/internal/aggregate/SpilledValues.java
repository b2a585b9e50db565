package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.sort.ExternalSorter;
import io.bitgrove.index.internal.spill.WorkMemory;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.TextList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The values of a few groups that exceed the memory budget. They are added, and then read in the order of group and value. */
final class SpilledValues {
    private final ExternalSorter sorter;
    private final ExternalSorter.Writer writer;
    private final ByteWriter record = new ByteWriter();
    private final Map<Integer, Long> counts = new HashMap<>();
    private byte[] current = {};
    private boolean repeats;

    SpilledValues(WorkMemory memory) {
        sorter = new ExternalSorter(memory, Long.MAX_VALUE);
        writer = sorter.writer();
    }

    void add(int group, ValueNumbering numbering, long value) {
        record.clear();
        record.setInt(record.skip(Integer.BYTES), Integer.reverseBytes(group));
        if (numbering.numbersTexts()) {
            TextList texts = numbering.texts().texts();
            record.write(texts.bytes(), texts.start((int) value), texts.length((int) value));
        } else {
            record.writeLong(Long.reverseBytes(Keys.flipSign(value)));
        }
        writer.add(record.array(), record.size());
        counts.merge(group, 1L, Long::sum);
    }

    /** The number of values that a group has, repeats included. */
    long countOf(int group) {
        return counts.getOrDefault(group, 0L);
    }

    /** Moves to the next value; false at the end. */
    boolean next() {
        byte[] following = sorter.next();
        if (following == null) {
            return false;
        }
        repeats = Arrays.equals(current, following);
        current = following;
        return true;
    }

    int group() {
        return ByteBuffer.wrap(current).getInt();
    }

    /** Whether the value and its group are those of the one before. */
    boolean repeats() {
        return repeats;
    }

    /** The number that the value has, or now gets. */
    long numberIn(ValueNumbering numbering) {
        return numbering.numbersTexts()
                ? numbering.texts().add(current, Integer.BYTES, current.length - Integer.BYTES)
                : Keys.flipSign(ByteBuffer.wrap(current).getLong(Integer.BYTES));
    }
}
