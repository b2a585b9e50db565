package io.bitgrove.index.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A SELECT statement. */
public record Select(
        boolean distinct, List<Item> items, boolean hasFrom, Expression where, Grouping grouping, Window window)
        implements Command, Subquery {
    /** An entry of the select list. */
    public sealed interface Item {}

    /** {@code *}. */
    public record AllColumns(Place place) implements Item {}

    /** The second word of {@code SELECT ALL x}. If the table has a column named "all", it is that, and x its alias. */
    public record AllKeyword(Place place) implements Item {}

    /** An expression, and the name that AS gave it. */
    public record Output(Expression expression, @Nullable String alias) implements Item {}

    /** GROUP BY and HAVING. */
    public record Grouping(List<Expression> keys, @Nullable Expression having) {}

    /** An entry of ORDER BY. */
    public record Ordering(Expression expression, boolean descending, boolean nullsFirst) {}

    /** ORDER BY, LIMIT and OFFSET; with no LIMIT, {@link Long#MAX_VALUE}. */
    public record Window(List<Ordering> order, long limit, long offset) {
        public static final Window ALL = new Window(List.of(), Long.MAX_VALUE, 0);
    }
}
