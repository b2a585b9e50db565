package io.bitgrove.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.ColumnLayout;
import io.bitgrove.index.Filter;
import io.bitgrove.index.Index;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.IndexReader;
import io.bitgrove.index.Rows;
import io.bitgrove.index.Schema;
import io.bitgrove.index.Term;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** What an index should hold, as a plain map from each key to its amount. The other columns follow from those. */
record Ledger(NavigableMap<Long, Long> amounts) {
    static final long SEED = Long.getLong("bitgrove.seed", 1);
    static final Schema SCHEMA =
            Schema.builder().bigint("k").bigint("amount").varchar("label").build();

    /** Each of the three layouts has one column, and the seed says which. */
    static final IndexOptions OPTIONS = IndexOptions.defaults()
            .withKey("k")
            .withSegmentRows(2000)
            .withIndex("label", IndexKind.EQUALITY)
            .withLayout("k", layoutOf(0))
            .withLayout("amount", layoutOf(1))
            .withLayout("label", layoutOf(2));

    Ledger() {
        this(new TreeMap<>());
    }

    static @Nullable Object[] row(long key, long amount) {
        return new @Nullable Object[] {key, amount, labelOf(key)};
    }

    Ledger copy() {
        return new Ledger(new TreeMap<>(amounts));
    }

    /** Reads every row, and runs filters on every column. */
    boolean isIn(IndexReader index) {
        Map<Long, Long> found = new HashMap<>();
        try (Rows rows = index.select(Filter.all())) {
            while (rows.next()) {
                long key = rows.getLong(0);
                if (found.put(key, rows.getLong(1)) != null || !Objects.equals(rows.get(2), labelOf(key))) {
                    return false;
                }
            }
        }
        Term label = Term.column("label");
        return found.equals(amounts)
                && index.count(label.eq("label 3")) == countKeys(key -> "label 3".equals(labelOf(key)))
                && index.count(label.isNull()) == countKeys(key -> labelOf(key) == null)
                && index.count(Term.column("k").in(7, 2500, 4900))
                        == countKeys(key -> key == 7 || key == 2500 || key == 4900)
                && index.count(Filter.not(Term.column("amount").ge(0)))
                        == amounts.values().stream()
                                .filter(amount -> amount < 0)
                                .count();
    }

    boolean isIn(Path folder) {
        try (Index index = IndexStore.open(folder).withMemory(1)) {
            return isIn(index);
        }
    }

    void assertIsSoundIn(Path folder) {
        assertThat(isIn(folder)).as("%s holds the expected rows", folder).isTrue();
        assertThat(IndexStore.verify(folder)).isEmpty();
    }

    private long countKeys(LongPredicate test) {
        return amounts.keySet().stream().filter(test::test).count();
    }

    private static ColumnLayout layoutOf(int column) {
        List<ColumnLayout> layouts = List.of(ColumnLayout.AUTO, ColumnLayout.SLICED, ColumnLayout.PACKED);
        return layouts.get(Math.floorMod(SEED + column, layouts.size()));
    }

    private static @Nullable String labelOf(long key) {
        return key % 13 == 0 ? null : "label " + key % 7;
    }
}
