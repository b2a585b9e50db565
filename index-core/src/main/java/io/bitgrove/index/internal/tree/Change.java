package io.bitgrove.index.internal.tree;

import java.util.List;

/** An INSERT, an UPDATE or a DELETE. */
public sealed interface Change extends Command {
    /** With no column named, a row has a value for each. */
    record Insert(List<Expression.ColumnName> columns, List<List<Expression>> rows) implements Change {
        public boolean hasSubquery() {
            return rows.stream().flatMap(List::stream).anyMatch(Expressions::hasSubquery);
        }
    }

    /** There is a value for each column. */
    record Update(List<Expression.ColumnName> columns, List<Expression> values, Expression where) implements Change {}

    record Delete(Expression where) implements Change {}
}
