package io.bitgrove.benchmarks;

import io.bitgrove.index.Schema;
import io.bitgrove.index.internal.bind.BoundQuery;
import io.bitgrove.index.internal.bind.Condition;
import io.bitgrove.index.internal.bind.Scope;
import io.bitgrove.index.internal.bind.SelectBinder;
import io.bitgrove.index.internal.sql.SqlParser;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The filters of counting queries, bound to keys and texts, from which a peer without SQL makes its own. */
final class Filters {
    private Filters() {}

    /** By statement, for those that are a plain COUNT(*). */
    static Map<String, Condition> ofCounts(List<String> statements, Schema schema) {
        Map<String, Condition> filters = new LinkedHashMap<>();
        for (String sql : statements) {
            BoundQuery query =
                    SelectBinder.bind(SqlParser.statement(sql, new Object[0]), Scope.withoutRows(schema, null));
            if (query instanceof BoundQuery.OfGroups groups && groups.isPlainCount()) {
                filters.put(sql, query.where());
            }
        }
        return filters;
    }

    static List<Integer> columnsOf(Collection<Condition> filters) {
        return filters.stream()
                .flatMap(Filters::tests)
                .map(Condition.OnColumn::column)
                .distinct()
                .sorted()
                .toList();
    }

    /** The terms of a conjunction, with those on the keys of one column made one, as a peer's user would write them. */
    static List<Condition> conjuncts(Condition filter) {
        List<Condition> terms = new ArrayList<>();
        Map<Integer, RangeSet> keys = new LinkedHashMap<>();
        for (Condition term : flattened(filter).toList()) {
            if (term instanceof Condition.KeyIn in) {
                keys.merge(in.column(), in.keys(), (left, right) -> RangeSet.intersection(List.of(left, right)));
            } else {
                terms.add(term);
            }
        }
        keys.forEach((column, set) -> terms.add(new Condition.KeyIn(column, set)));
        return terms;
    }

    private static Stream<Condition> flattened(Condition filter) {
        return filter instanceof Condition.And and
                ? and.terms().stream().flatMap(Filters::flattened)
                : Stream.of(filter);
    }

    private static Stream<Condition.OnColumn> tests(Condition filter) {
        return switch (filter) {
            case Condition.And and -> and.terms().stream().flatMap(Filters::tests);
            case Condition.Or or -> or.terms().stream().flatMap(Filters::tests);
            case Condition.OnColumn test -> Stream.of(test);
            default -> throw new IllegalArgumentException("the peers have no row ids");
        };
    }
}
