package io.bitgrove.compat;

import io.bitgrove.index.IndexReader;
import io.bitgrove.index.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A query's result from either engine: the names of its columns' types, as Bitgrove spells them, and its rows. */
record Answer(List<String> types, List<List<Object>> rows) {
    /** The type that DuckDB gives to a constant NULL. Any type of ours agrees with it. */
    static final String UNTYPED = "null";

    static Answer of(IndexReader index, String sql) {
        try (Rows rows = index.query(Sql.forUs(sql))) {
            List<String> types = rows.columns().stream()
                    .map(column -> column.type().toString())
                    .toList();
            List<List<Object>> all = new ArrayList<>();
            while (rows.next()) {
                all.add(IntStream.range(0, types.size()).mapToObj(rows::get).toList());
            }
            return new Answer(types, all);
        }
    }
}
