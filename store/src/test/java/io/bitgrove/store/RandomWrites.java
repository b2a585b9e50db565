package io.bitgrove.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.bitgrove.index.DataException;
import io.bitgrove.index.Filter;
import io.bitgrove.index.Transaction;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;

/** Makes the same random changes to a transaction and to a plain table, and checks what each call returns. */
record RandomWrites(Random random, Transaction transaction, PlainTable plain) {
    /** Mostly a few; sometimes enough for a layer of their own, a segment, or a merge. */
    void some() {
        switch (random.nextInt(24)) {
            case 0 -> repeat(4000 + random.nextInt(3000), () -> random.nextInt(30) == 0 ? random.nextInt(7) : 0);
            case 1 -> repeat(random.nextInt(3000), () -> random.nextInt(7));
            case 2, 3 -> repeat(random.nextInt(400), () -> random.nextInt(7));
            case 4, 5 -> byFilter();
            default -> few();
        }
    }

    /** Changes up to six rows, so that a commit only adds to the log. */
    void few() {
        repeat(1 + random.nextInt(6), () -> random.nextInt(7));
    }

    /** Likewise, but only updates, and of no key. */
    void fewUpdates() {
        repeat(1 + random.nextInt(6), () -> 2 + random.nextInt(2));
    }

    /** Gives one column a random value in every row. With more than 4,096 rows, the commit merges. */
    void updateEveryRow(String column) {
        Object value = ModelRow.random(random, 0).values()[ModelRow.SCHEMA.indexOf(column)];
        Map<String, Object> values = Collections.singletonMap(column, value);
        List.copyOf(plain.rows.keySet()).forEach(id -> update(id, values));
        assertEquals(plain.rows.size(), transaction.update(Filter.all(), values));
    }

    private void repeat(int times, IntSupplier kinds) {
        for (int i = 0; i < times; i++) {
            one(kinds.getAsInt());
        }
    }

    private void one(int kind) {
        // Recent rows and their keys are favoured, so that changes pile up on one row.
        long id = Math.max(0, plain.nextRow - random.nextLong(random.nextBoolean() ? 8 : plain.nextRow + 2));
        long key = random.nextBoolean() ? id : random.nextLong(4 * plain.nextRow + 9);
        Long holder = plain.idOfKey.get(key);
        Map<String, Object> values = ModelRow.randomValues(random);
        switch (kind) {
            case 0 -> insert(random.nextInt(20) == 0 ? key : plain.nextRow);
            case 1 -> {
                ModelRow row = ModelRow.random(random, key);
                long expected = holder == null ? plain.insert(row) : holder;
                plain.put(expected, row);
                assertEquals(expected, transaction.upsert(row.values()));
            }
            case 2 -> assertEquals(update(id, values), transaction.updateByRowId(id, values));
            case 3 -> assertEquals(holder != null && update(holder, values), transaction.updateByKey(key, values));
            case 4 -> assertEquals(plain.delete(id), transaction.deleteByRowId(id));
            case 5 -> assertEquals(holder != null && plain.delete(holder), transaction.deleteByKey(key));
            default -> {
                if (plain.rows.containsKey(id) && holder != null && holder != id) {
                    assertThrows(DataException.class, () -> transaction.updateByRowId(id, Map.of("k", key)));
                } else {
                    assertEquals(update(id, Map.of("k", key)), transaction.updateByRowId(id, Map.of("k", key)));
                }
            }
        }
    }

    private void insert(long key) {
        boolean taken = plain.idOfKey.containsKey(key);
        if (taken) {
            assertThrows(
                    DataException.class,
                    () -> transaction.insert(ModelRow.random(random, key).values()));
        }
        ModelRow row = ModelRow.random(random, taken ? -1 - plain.nextRow : key);
        assertEquals(plain.insert(row), transaction.insert(row.values()));
    }

    private boolean update(long id, Map<String, Object> values) {
        ModelRow row = plain.rows.get(id);
        if (row != null) {
            plain.put(id, row.with(values));
        }
        return row != null;
    }

    private void byFilter() {
        ModelFilter where = ModelFilter.random(random, plain.nextRow);
        List<Long> ids = plain.matching(where);
        if (random.nextInt(ids.size() > plain.rows.size() / 3 ? 12 : 3) == 0) {
            ids.forEach(plain::delete);
            assertEquals(ids.size(), transaction.delete(where.filter()));
        } else {
            Map<String, Object> values = ModelRow.randomValues(random);
            ids.forEach(id -> update(id, values));
            assertEquals(ids.size(), transaction.update(where.filter(), values));
        }
    }
}
