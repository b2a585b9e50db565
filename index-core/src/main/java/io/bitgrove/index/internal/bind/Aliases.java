package io.bitgrove.index.internal.bind;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.tree.Expression;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names that a select list gives its items. Other expressions of the query may use them. */
final class Aliases {
    /** Aliases of aliases could double an expression at each step. */
    private static final int MAX_USES = 100_000;

    private final Map<String, Expression> expressions = new HashMap<>();
    private final Set<String> inUse = new HashSet<>();
    private int uses;

    /** Of two items with one name, the later counts. */
    void add(String name, Expression expression) {
        expressions.put(Names.fold(name), expression);
    }

    /** What a name stands for; null if it is no alias, or if that alias is itself being bound. */
    @Nullable
    Expression find(Expression.ColumnName name) {
        if (expressions.isEmpty() || name.qualified()) {
            return null;
        }
        return inUse.contains(Names.fold(name.name())) ? null : expressions.get(Names.fold(name.name()));
    }

    /** Binds what {@link #find} has found. */
    <T> T expand(Expression.ColumnName name, Function<Expression, T> binder) {
        Expression expression = requireNonNull(find(name));
        uses += inUse.isEmpty() ? 0 : 1;
        if (uses > MAX_USES) {
            throw Scope.error(name.place(), "this query is too large once its aliases are written out");
        }
        return without(name.name(), () -> binder.apply(expression));
    }

    /** Runs a binder while an alias, if one is given, is not to be found. */
    <T> T without(@Nullable String alias, Supplier<T> binder) {
        boolean added = alias != null && inUse.add(Names.fold(alias));
        try {
            return binder.get();
        } finally {
            if (alias != null && added) {
                inUse.remove(Names.fold(alias));
            }
        }
    }
}
