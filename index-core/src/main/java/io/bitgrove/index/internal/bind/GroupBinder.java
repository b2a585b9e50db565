package io.bitgrove.index.internal.bind;

import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.tree.Expression;
import io.bitgrove.index.internal.tree.Expressions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** Binds the expressions of a query that groups. Their inputs are slots: first the keys, and then the aggregates. */
final class GroupBinder extends ExpressionBinder {
    private final List<Typed> keys;
    private final Map<Typed, Integer> keySlots = new HashMap<>();
    private final boolean hasComputedKey;
    private final SequencedMap<Aggregate, Integer> aggregates = new LinkedHashMap<>();

    GroupBinder(ExpressionBinder rows, List<Typed> keys, int depth) {
        super(rows.scope, rows.aliases, "", depth);
        this.keys = keys;
        keys.forEach(key -> keySlots.put(key, keySlots.size()));
        hasComputedKey = keys.stream().anyMatch(key -> !(key instanceof Typed.Input));
    }

    /** Those of all the expressions that have been bound. */
    List<Aggregate> aggregates() {
        return List.copyOf(aggregates.sequencedKeySet());
    }

    @Override
    Typed bindPart(Expression expression) {
        if (expression instanceof Expression.AggregateCall call) {
            return new AggregateBinder(forRows("an aggregate cannot stand inside another"), this::slotOf).bind(call);
        }
        if (expression instanceof Expression.ColumnName name) {
            return name(name);
        }
        Typed whole = hasComputedKey && !Expressions.contains(expression, Expression.AggregateCall.class)
                ? asKey(expression)
                : null;
        return whole != null ? whole : super.bindPart(expression);
    }

    @Override
    Typed bitmapSubject(Expression.InBitmap in) {
        return bind(in.subject());
    }

    /** A key such as {@code x BETWEEN 1 AND 5} must stay whole inside a larger AND. */
    @Override
    List<Expression> termsOf(Expression junction) {
        return keys.stream().anyMatch(Typed.Junction.class::isInstance)
                ? Expressions.operandsOf(junction)
                : super.termsOf(junction);
    }

    /** A grouping column comes first, then an alias. */
    private Typed name(Expression.ColumnName name) {
        int key = scope.has(name.name()) ? keySlots.getOrDefault(scope.input(scope.resolve(name)), -1) : -1;
        if (key >= 0) {
            return keySlot(key);
        }
        if (aliases.find(name) != null) {
            return aliases.expand(name, this::bind);
        }
        Typed value = super.bindPart(name);
        if (value instanceof Typed.Input column) {
            throw Scope.error(
                    name.place(),
                    "column " + Names.quote(scope.column(column.position()).name())
                            + " must be in GROUP BY, or inside an aggregate");
        }
        return value;
    }

    /** Null unless it is a key, or a constant. */
    private @Nullable Typed asKey(Expression expression) {
        try {
            Typed value = forRows("").bind(expression);
            Integer key = keySlots.get(value);
            return value instanceof Typed.Constant ? value : key == null ? null : keySlot(key);
        } catch (QueryException meansNothingForOneRow) {
            // As with the alias of an aggregate. If it is wrong for groups too, binding its parts says why.
            return null;
        }
    }

    /** A group of tags is one tag. */
    private Typed keySlot(int key) {
        SqlType type = keys.get(key).type();
        return new Typed.Input(key, type.is(SqlType.Kind.TAGS) ? SqlType.VARCHAR : type);
    }

    private Typed slotOf(Aggregate aggregate) {
        int number = aggregates.computeIfAbsent(aggregate, _ -> aggregates.size());
        return new Typed.Input(keys.size() + number, aggregate.type());
    }
}
