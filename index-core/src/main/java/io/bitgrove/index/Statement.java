package io.bitgrove.index;

import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One SQL statement that has been checked, to run any number of times. A query runs on the {@link IndexReader} that
 * prepared it, and sees what that sees at the time of each run; a statement that writes is run by {@link
 * Transaction#execute(Statement, Object...)}. It holds no resources, and is safe to share between threads. Not to be
 * implemented outside Bitgrove.
 *
 * <p>Each method takes a value for each {@code ?}, as {@link IndexReader#query(String, Object...)} does. Those that run a
 * query throw {@link QueryException} if the statement writes.
 */
public interface Statement {
    /** Its text, without a closing semicolon. */
    String sql();

    /** The number of {@code ?}s in it. */
    int parameterCount();

    /** Whether it is a SELECT, and not a statement that writes. */
    boolean isQuery();

    /** The columns that the query would give, without running it. */
    List<Column> columns(@Nullable Object... parameters);

    /** Runs the query. */
    Rows query(@Nullable Object... parameters);

    /** As {@link IndexReader#explain(String, Object...)}. */
    String explain(@Nullable Object... parameters);

    /**
     * The ids, ascending, of the rows that the query returns or, if it aggregates, of those that match its WHERE clause.
     * Close a stream that is not read to its end.
     */
    LongStream rowIds(@Nullable Object... parameters);
}
