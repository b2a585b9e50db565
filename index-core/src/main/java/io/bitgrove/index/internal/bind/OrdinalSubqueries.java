package io.bitgrove.index.internal.bind;

import io.bitgrove.index.internal.segment.Ordinals;
import io.bitgrove.index.internal.segment.Table;
import io.bitgrove.index.internal.tree.Expression;
import io.bitgrove.index.internal.tree.Select;
import io.bitgrove.index.internal.tree.Subquery;
import io.bitgrove.index.internal.value.TagSets;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code x IN (SELECT x WHERE ...)}, as funnels and retention ask it, with bitmaps of the column's ordinals. No
 * value is read, and UNION, INTERSECT and EXCEPT are operations on those bitmaps.
 */
record OrdinalSubqueries(ExpressionBinder values, int column) {
    /** Null if the subquery has another form, or the column has no ordinals. */
    @Nullable
    Condition bind(Subquery query, boolean negated) {
        Table table = values.scope.table();
        Scope.Runner runner = values.scope.runner();
        if (runner == null
                || column == Table.ROW_ID
                || TagSets.isTags(table.typeOf(column))
                || !selectsOnlyColumn(query)) {
            return null;
        }
        // The share of the rows that subqueries read is not known yet.
        Ordinals ordinals =
                Ordinals.of(table, column, table.rowCount() / 8.0, Ordinals.bytesAllowed(runner.memoryLimit()));
        if (ordinals == null) {
            return null;
        }
        BitSet found = run(query, ordinals, runner);
        if (negated && (found.get(ordinals.count()) || found.isEmpty())) {
            return found.isEmpty() ? Condition.TRUE : Condition.FALSE;
        }
        if (negated) {
            found.flip(0, ordinals.count());
        }
        return new Condition.OrdinalIn(
                column, ordinals, Arrays.copyOf(found.toLongArray(), ordinals.count() / Long.SIZE + 1));
    }

    private boolean selectsOnlyColumn(Subquery query) {
        return switch (query) {
            case Subquery.Combination both -> selectsOnlyColumn(both.left()) && selectsOnlyColumn(both.right());
            case Select select ->
                select.items().size() == 1
                        && select.items().getFirst() instanceof Select.Output(Expression.ColumnName name, String alias)
                        && alias == null
                        && values.scope.has(name.name())
                        && values.scope.resolve(name) == column
                        && select.grouping().keys().isEmpty()
                        && select.grouping().having() == null
                        && select.window().equals(Select.Window.ALL);
        };
    }

    private BitSet run(Subquery query, Ordinals ordinals, Scope.Runner runner) {
        if (query instanceof Select select) {
            return runner.ordinalsOf(values.subqueries().bind(select).where(), column, ordinals);
        }
        Subquery.Combination both = (Subquery.Combination) query;
        BitSet left = run(both.left(), ordinals, runner);
        BitSet right = run(both.right(), ordinals, runner);
        switch (both.operator()) {
            case UNION -> left.or(right);
            case INTERSECT -> left.and(right);
            case EXCEPT -> left.andNot(right);
        }
        return left;
    }
}
