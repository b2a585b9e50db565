package io.bitgrove.index.internal.tree;

/** The six comparisons, each as the outcomes that it accepts. */
public enum Operator {
    EQUAL(false, true, false),
    NOT_EQUAL(true, false, true),
    LESS(true, false, false),
    AT_MOST(true, true, false),
    GREATER(false, false, true),
    AT_LEAST(false, true, true);

    private final boolean less;
    private final boolean equal;
    private final boolean greater;

    Operator(boolean less, boolean equal, boolean greater) {
        this.less = less;
        this.equal = equal;
        this.greater = greater;
    }

    /** Whether the comparison holds, given a comparator's result for its left and right sides. */
    public boolean accepts(int order) {
        return order < 0 ? less : order == 0 ? equal : greater;
    }

    public String symbol() {
        return switch (this) {
            case EQUAL -> "=";
            case NOT_EQUAL -> "<>";
            case LESS -> "<";
            case AT_MOST -> "<=";
            case GREATER -> ">";
            case AT_LEAST -> ">=";
        };
    }

    /** The comparison with its sides swapped: {@code 5 < x} is {@code x > 5}. */
    public Operator mirrored() {
        return switch (this) {
            case EQUAL, NOT_EQUAL -> this;
            case LESS -> GREATER;
            case AT_MOST -> AT_LEAST;
            case GREATER -> LESS;
            case AT_LEAST -> AT_MOST;
        };
    }

    /** The comparison that holds for the other values: {@code NOT x < 5} is {@code x >= 5}. */
    public Operator negated() {
        return switch (this) {
            case EQUAL -> NOT_EQUAL;
            case NOT_EQUAL -> EQUAL;
            case LESS -> AT_LEAST;
            case AT_MOST -> GREATER;
            case GREATER -> AT_MOST;
            case AT_LEAST -> LESS;
        };
    }
}
