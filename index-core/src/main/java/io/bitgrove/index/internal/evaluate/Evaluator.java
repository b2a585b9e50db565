package io.bitgrove.index.internal.evaluate;

import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes an expression for many rows at once, one loop for each function. A part is computed only for the rows that
 * need it, so a row that a CASE, an AND or an OR has decided raises no error in the rest.
 */
public class Evaluator {
    /** The inputs of some rows. */
    public interface Inputs {
        /** An input's values in the first {@code count} of these rows. Null stands for the rows 0, 1, 2 and so on. */
        Vector read(Typed.Input input, int @Nullable [] rows, int count);
    }

    private final Inputs inputs;
    private final IdentityHashMap<Typed, Vector> constants = new IdentityHashMap<>(2);

    public Evaluator(Inputs inputs) {
        this.inputs = inputs;
    }

    /** For an expression of one input, which has these values. */
    public static Vector apply(Typed expression, Vector input) {
        return new Evaluator((_, rows, count) -> rows == null ? input : input.select(rows, count))
                .evaluate(expression, null, input.size());
    }

    /** The value of an expression that has no input. */
    public static @Nullable Object valueOf(Typed expression) {
        return apply(expression, Vector.allocate(SqlType.NULL, 1)).get(0);
    }

    /** The values in the first {@code count} of these rows. Null stands for the rows 0, 1, 2 and so on. */
    public Vector evaluate(Typed expression, int @Nullable [] rows, int count) {
        return switch (expression) {
            case Typed.Input input -> inputs.read(input, rows, count);
            case Typed.Constant constant -> repeated(constant, count);
            case Typed.Apply apply -> {
                Vector[] arguments = new Vector[apply.arguments().size()];
                for (int i = 0; i < arguments.length; i++) {
                    arguments[i] = evaluate(apply.arguments().get(i), rows, count);
                }
                yield apply.implementation().compute(arguments, apply.type(), count);
            }
            case Typed.Case choice -> choose(choice, new Undecided(rows, count));
            case Typed.Coalesce first -> firstPresent(first, new Undecided(rows, count));
            case Typed.Junction junction -> join(junction, new Undecided(rows, count));
        };
    }

    private Vector repeated(Typed.Constant constant, int count) {
        Vector known = constants.get(constant);
        if (known == null || known.size() != count) {
            known = Vector.repeating(constant.type(), constant.value(), count);
            constants.put(constant, known);
        }
        return known;
    }

    private Vector choose(Typed.Case choice, Undecided rest) {
        Vector result = Vector.allocate(choice.type(), rest.count);
        for (int i = 0; i < choice.results().size() && rest.count > 0; i++) {
            Undecided taken = i < choice.conditions().size()
                    ? rest.take(evaluate(choice.conditions().get(i), rest.rows, rest.count)::isTrue)
                    : rest;
            if (taken.count > 0) {
                result.setAll(taken.places, evaluate(choice.results().get(i), taken.rows, taken.count));
            }
        }
        return result;
    }

    private Vector firstPresent(Typed.Coalesce first, Undecided rest) {
        Vector result = Vector.allocate(first.type(), rest.count);
        for (int i = 0; i < first.values().size() && rest.count > 0; i++) {
            Vector values = evaluate(first.values().get(i), rest.rows, rest.count);
            int[] present = IntStream.range(0, rest.count)
                    .filter(row -> !values.isNull(row))
                    .toArray();
            result.setAll(rest.take(row -> !values.isNull(row)).places, values.select(present, present.length));
        }
        for (int i = 0; i < rest.count; i++) {
            result.setNull(rest.places[i]);
        }
        return result;
    }

    /** One false term decides an AND, and one true term an OR. Otherwise a null term makes it null. */
    private Vector join(Typed.Junction junction, Undecided rest) {
        long decisive = junction.isAnd() ? 0 : 1;
        Vector result = Vector.allocate(SqlType.BOOLEAN, rest.count);
        Arrays.fill(result.longs(), decisive);
        boolean[] hasNull = new boolean[rest.count];
        for (int i = 0; i < junction.terms().size() && rest.count > 0; i++) {
            Vector truths = evaluate(junction.terms().get(i), rest.rows, rest.count);
            for (int row = 0; truths.mayHaveNulls() && row < rest.count; row++) {
                hasNull[rest.places[row]] |= truths.isNull(row);
            }
            rest.take(row -> !truths.isNull(row) && truths.longs()[row] == decisive);
        }
        for (int i = 0; i < rest.count; i++) {
            result.longs()[rest.places[i]] = 1 - decisive;
            if (hasNull[rest.places[i]]) {
                result.setNull(rest.places[i]);
            }
        }
        return result;
    }

    /** Rows that have no result yet, each with its place in the result. */
    private static final class Undecided {
        final int[] rows;
        final int[] places;
        int count;

        Undecided(int @Nullable [] given, int count) {
            this.count = count;
            places = new int[count];
            for (int i = 0; i < count; i++) {
                places[i] = i;
            }
            rows = Arrays.copyOf(given == null ? places : given, count);
        }

        /** Removes and returns those that pass a test of their index here. */
        Undecided take(IntPredicate test) {
            Undecided taken = new Undecided(rows, count);
            taken.count = 0;
            int kept = 0;
            for (int i = 0; i < count; i++) {
                Undecided target = test.test(i) ? taken : this;
                int at = target.equals(this) ? kept++ : taken.count++;
                target.rows[at] = rows[i];
                target.places[at] = places[i];
            }
            count = kept;
            return taken;
        }
    }
}
