package io.bitgrove.index.internal.bind;

import io.bitgrove.codecs.Bitmap;
import io.bitgrove.index.internal.function.LikePattern;
import io.bitgrove.index.internal.function.TextRange;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.segment.Ordinals;
import io.bitgrove.index.internal.tree.Operator;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * A checked boolean expression with its NOTs pushed into the leaves. That settles three-valued logic: a condition is simply true
 * or not, and of the tests on one column only {@link IsNull} is ever true of a null.
 */
public sealed interface Condition {
    Condition TRUE = new And(List.of());
    Condition FALSE = new Or(List.of());

    record And(List<Condition> terms) implements Condition {}

    record Or(List<Condition> terms) implements Condition {}

    /** The rows of which the term is not true, those with nulls too. */
    record Not(Condition term) implements Condition {}

    /** A boolean expression that has no cheaper form is true. The SQL is for plans. */
    record Computed(Typed truth, String sql) implements Condition {}

    /** The keys of two columns compare so. Where their codings do not suit the slices, it is computed. */
    record ColumnsCompare(int left, Operator operator, int right, Computed computed) implements Condition {}

    /** Whether some part of it must be tested on each row. As a default method, this could deadlock the initialisation of {@link #TRUE}. */
    static boolean isComputed(Condition condition) {
        return hasPart(condition, part -> part instanceof Computed || part instanceof OrdinalIn);
    }

    /** Whether some row could make it raise an error. */
    static boolean mayFail(Condition condition) {
        return hasPart(
                condition,
                part -> part instanceof Computed computed && computed.truth().mayFail());
    }

    private static boolean hasPart(Condition condition, Predicate<Condition> test) {
        List<Condition> terms = switch (condition) {
            case And and -> and.terms();
            case Or or -> or.terms();
            case Not not -> List.of(not.term());
            default -> List.of();
        };
        for (Condition term : terms) {
            if (hasPart(term, test)) {
                return true;
            }
        }
        return test.test(condition);
    }

    /** The ordinal of the column's value has its bit set. The ordinals hold for the table's segments and overlays only. */
    record OrdinalIn(int column, Ordinals ordinals, long[] wanted) implements Condition {}

    /** The row's id is, or is not, in the bitmap. */
    record RowIdInBitmap(Bitmap ids, boolean negated) implements Condition {}

    /** The row's id is in the set. */
    record RowIdIn(RangeSet ids) implements Condition {}

    /** A condition on the value of one column. */
    sealed interface OnColumn extends Condition {
        int column();
    }

    record IsNull(int column, boolean negated) implements OnColumn {}

    /** The value's key, with its sign flipped, is in the set. */
    record KeyIn(int column, RangeSet keys) implements OnColumn {}

    /** The text is, or is not, in one of the ranges, which are in the order of their starts. For tags: any, or none. */
    record TextIn(int column, List<TextRange> ranges, boolean negated) implements OnColumn {}

    /** The text does, or does not, match. */
    record TextLike(int column, LikePattern pattern, boolean negated) implements OnColumn {}
}
