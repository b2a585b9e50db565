package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.index.internal.scan.ValueNumbering;
import io.bitgrove.index.internal.value.LongNumbering;

/** Writes the keys of a partial state to {@link GroupPages}, and reads them back. A column has a byte for each key, 1 for a null, and then its values. */
final class KeyPages {
    private KeyPages() {}

    /** Starts the pages. A group's partition is 8 bits of its key's hash, from {@code shift} up; that hash is the same in every state. */
    static GroupPages write(Groups state, int shift, int bytesOfAggregates) {
        int[] numbers = new int[state.keys.count()];
        int count = state.listGroups(0, numbers.length, numbers);
        long[] hashes = new long[count];
        for (int column = 0; column < state.values.length; column++) {
            ValueNumbering values = state.values[column];
            for (int i = 0; i < count; i++) {
                hashes[i] = LongNumbering.mix(hashes[i]
                        + (state.keys.isNull(numbers[i], column)
                                ? 1
                                : values.hash(state.keys.get(numbers[i], column))));
            }
        }
        byte[] partitions = new byte[count];
        for (int i = 0; i < count; i++) {
            partitions[i] = (byte) (hashes[i] >>> shift);
        }
        GroupPages out =
                new GroupPages(numbers, partitions, count, state.values.length * (1 + Long.BYTES) + bytesOfAggregates);
        for (int partition = 0; partition < Partitions.COUNT; partition++) {
            ByteWriter page = out.pages[partition];
            for (int column = 0; page != null && column < state.values.length; column++) {
                writeColumn(state, column, out.groups, out.starts[partition], out.starts[partition + 1], hashes, page);
            }
        }
        return out;
    }

    /** Reads the keys of a page that has {@code count} groups. */
    static void read(ByteReader page, int count, ValueNumbering[] values, KeyColumns keys) {
        keys.reset(count);
        byte[] nulls = new byte[count];
        for (int column = 0; column < values.length; column++) {
            page.read(nulls, 0, count);
            long[] numbers = keys.numbers(column);
            for (int i = 0; i < count; i++) {
                if (nulls[i] == 0) {
                    numbers[i] = values[column].read(page);
                } else {
                    keys.setNull(column, i);
                }
            }
        }
    }

    private static void writeColumn(
            Groups state, int column, int[] groups, int from, int to, long[] spare, ByteWriter page) {
        int nulls = page.skip(to - from);
        int present = 0;
        for (int i = from; i < to; i++) {
            int isNull = state.keys.isNull(groups[i], column) ? 1 : 0;
            page.setByte(nulls + i - from, isNull);
            spare[present] = state.keys.get(groups[i], column);
            present += 1 - isNull;
        }
        state.values[column].writeAll(spare, present, page);
    }
}
