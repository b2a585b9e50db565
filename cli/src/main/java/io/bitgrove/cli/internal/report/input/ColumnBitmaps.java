package io.bitgrove.cli.internal.report.input;

import static java.util.Objects.requireNonNull;

import io.bitgrove.codecs.Bitmap;
import io.bitgrove.codecs.Codec;
import io.bitgrove.index.DataException;
import io.bitgrove.index.Filter;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.Rows;
import io.bitgrove.index.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * A column's equality bitmaps: the ids of the rows that have each value or tag, null aside.
 *
 * <p>Each pass over the column collects the values whose hashes lie in one range. When they outgrow the memory allowed,
 * the upper half of the range is dropped and left to a later pass.
 */
public final class ColumnBitmaps implements DataSet.Bitmaps {
    private static final long HASHES = 1L << Integer.SIZE;
    private static final long MOST_MEMORY = 256L << 20;

    /** A map entry, a boxed value and the headers of a row list, roughly. */
    private static final int ENTRY_BYTES = 150;

    private static final Codec ROARING = Codec.named("roaring");

    private final IndexReader index;
    private final String column;
    private final long memory;

    ColumnBitmaps(IndexReader index, String column, long memory) {
        this.index = index;
        this.column = column;
        this.memory = memory;
    }

    /**
     * A data set for each of these columns, or with none named for all. They are usable while the index is open.
     *
     * @param index one that does not change, such as a snapshot, since values and row ids come from separate queries
     * @param source what messages call the index
     */
    public static List<DataSet> dataSets(IndexReader index, String source, List<String> columns) {
        long universe = index.rowIds(Filter.all()).reduce(-1, Math::max) + 1;
        if (universe > Bitmap.UNIVERSE) {
            throw new DataException(
                    source + ": its row ids go past 2^32-1, which no codec holds; report on a part of the table");
        }
        long memory = Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / 4);
        List<String> names = index.schema().names();
        List<DataSet> sets = new ArrayList<>();
        for (String column : columns.isEmpty() ? names : columns) {
            int number = index.schema().indexOf(column);
            if (number < 0) {
                throw new DataException(source + ": " + Names.unknownColumn(column, names));
            }
            String name = names.get(number);
            sets.add(new DataSet(name, universe, null, new ColumnBitmaps(index, name, memory)));
        }
        return sets;
    }

    @Override
    public void forEach(Consumer<Bitmap> consumer) {
        long from = 0;
        long width = HASHES;
        while (from < HASHES) {
            Pass pass = new Pass(from, Math.min(HASHES, from + width));
            pass.scan();
            pass.lists.values().forEach(list -> consumer.accept(list.toBitmap(ROARING)));
            // One frequent value can narrow a range, and should not keep all the later ones narrow.
            width = 2 * (pass.to - from);
            from = pass.to;
        }
    }

    /** Spreads neighbouring numbers over the whole range, by Fibonacci hashing. */
    private static long hash(Object value) {
        return Integer.toUnsignedLong(value.hashCode() * 0x9E3779B9);
    }

    private static long entryBytes(Object value) {
        return ENTRY_BYTES + (value instanceof String text ? 2L * text.length() : 0);
    }

    private final class Pass {
        private final Map<Object, RowList> lists = new LinkedHashMap<>();
        private final long from;
        private long to;
        private long used;

        Pass(long from, long to) {
            this.from = from;
            this.to = to;
        }

        void scan() {
            // The ids are asked for apart, as a column named rowid would hide them.
            try (Rows rows = index.select(Filter.all(), column);
                    LongStream rowIds = index.rowIds(Filter.all())) {
                PrimitiveIterator.OfLong ids = rowIds.iterator();
                while (rows.next()) {
                    long row = ids.nextLong();
                    Object value = rows.get(0);
                    if (value instanceof List<?> tags) {
                        tags.forEach(tag -> add(requireNonNull(tag), row));
                    } else if (value != null) {
                        // Adding zero turns -0.0 into 0.0, which it equals in a query.
                        add(value instanceof Double number ? Double.valueOf(number + 0.0) : value, row);
                    }
                }
            }
        }

        private void add(Object value, long row) {
            long hash = hash(value);
            if (hash < from || hash >= to) {
                return;
            }
            RowList list = lists.get(value);
            if (list == null) {
                list = new RowList();
                lists.put(value, list);
                used += entryBytes(value) + list.capacity();
            }
            used += list.add(row);
            while (used > memory && lists.size() > 1 && to - from > 1) {
                halve();
            }
        }

        private void halve() {
            to = from + (to - from) / 2;
            lists.keySet().removeIf(value -> hash(value) >= to);
            used = 0;
            lists.forEach((value, list) -> used += entryBytes(value) + list.capacity());
        }
    }
}
