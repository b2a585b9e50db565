package io.bitgrove.index.internal.tree;

/** A query inside another. It reads the same table, and cannot refer to the outer query's row. */
public sealed interface Subquery permits Select, Subquery.Combination {
    /** How the different values of two queries are combined. */
    enum SetOperator {
        UNION,
        INTERSECT,
        EXCEPT
    }

    /** Two queries as one. Only UNION ALL keeps repeats. */
    record Combination(Subquery left, SetOperator operator, boolean keepsRepeats, Subquery right, Place place)
            implements Subquery {}
}
