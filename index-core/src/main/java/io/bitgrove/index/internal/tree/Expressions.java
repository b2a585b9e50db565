package io.bitgrove.index.internal.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Walks trees of expressions. */
public final class Expressions {
    private Expressions() {}

    /** The terms of an AND or an OR, through any nesting of the same operator: {@code a.or(b).or(c)...} may be any length. */
    public static List<Expression> termsOf(Expression junction) {
        List<Expression> terms = new ArrayList<>();
        Deque<Expression> pending = new ArrayDeque<>();
        pending.push(junction);
        while (!pending.isEmpty()) {
            Expression next = pending.pop();
            if (next.getClass() == junction.getClass()) {
                operandsOf(next).reversed().forEach(pending::push);
            } else {
                terms.add(next);
            }
        }
        return terms;
    }

    /** Whether an expression or any part of it is of a kind. It does not look into subqueries. */
    public static boolean contains(Expression root, Class<? extends Expression> kind) {
        return any(root, kind::isInstance);
    }

    public static boolean hasSubquery(Expression root) {
        return any(root, part -> part instanceof Expression.ScalarQuery || part instanceof Expression.InQuery);
    }

    /** Whether any part passes a test. */
    public static boolean any(Expression root, Predicate<Expression> test) {
        if (root instanceof Expression.ColumnName || root instanceof Expression.Literal || test.test(root)) {
            return test.test(root);
        }
        Deque<Expression> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Expression next = pending.pop();
            if (test.test(next)) {
                return true;
            }
            operandsOf(next).forEach(pending::push);
        }
        return false;
    }

    public static List<Expression> operandsOf(Expression expression) {
        return switch (expression) {
            case Expression.ColumnName _, Expression.Literal _, Expression.ScalarQuery _ -> List.of();
            case Expression.Call call -> call.arguments();
            case Expression.AggregateCall call ->
                call.filter() == null ? call.arguments() : joined(call.arguments(), List.of(call.filter()));
            case Expression.Case choice -> joined(choice.conditions(), choice.results());
            case Expression.Cast cast -> List.of(cast.operand());
            case Expression.And and -> and.terms();
            case Expression.Or or -> or.terms();
            case Expression.Not not -> List.of(not.term());
            case Expression.Comparison comparison -> List.of(comparison.left(), comparison.right());
            case Expression.IsNull test -> List.of(test.subject());
            case Expression.In in -> joined(List.of(in.subject()), in.values());
            case Expression.InQuery in -> List.of(in.subject());
            case Expression.InBitmap in -> List.of(in.subject());
            case Expression.Like like -> List.of(like.subject(), like.pattern());
        };
    }

    private static List<Expression> joined(List<Expression> first, List<Expression> second) {
        List<Expression> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
