package io.bitgrove.index.internal.tree;

/** The aggregates. */
public enum AggregateFunction {
    COUNT,
    COUNT_IF,
    SUM,
    AVG,
    MIN,
    MAX,
    MEDIAN,
    QUANTILE_DISC,
    QUANTILE_CONT,
    STDDEV_SAMP
}
