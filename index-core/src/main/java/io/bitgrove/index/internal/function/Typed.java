package io.bitgrove.index.internal.function;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression whose names and types have been checked. Two that are equal compute the same. */
public sealed interface Typed {
    SqlType type();

    /** A column of the table by its position or, after grouping, a key or an aggregate by its slot. */
    record Input(int position, SqlType type) implements Typed {}

    /** The value has the Java type that {@link Vector#get} gives. */
    record Constant(@Nullable Object value, SqlType type) implements Typed {}

    /** A function or an operator. The name and the arguments settle what it computes. */
    record Apply(String name, List<Typed> arguments, SqlType type, Implementation implementation) implements Typed {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Apply that
                    && name.equals(that.name)
                    && type.equals(that.type)
                    && arguments.equals(that.arguments);
        }

        @Override
        public int hashCode() {
            return Objects.hash(name, type, arguments);
        }
    }

    /** There is a result for each condition, and then one for ELSE. Each is computed only for the rows that get to it. */
    record Case(List<Typed> conditions, List<Typed> results, SqlType type) implements Typed {}

    /** The first value that is not null. Each is computed only for the rows that get to it. */
    record Coalesce(List<Typed> values, SqlType type) implements Typed {}

    /** An AND or an OR. Each term is computed only for the rows that those before it leave undecided. */
    record Junction(boolean isAnd, List<Typed> terms) implements Typed {
        @Override
        public SqlType type() {
            return SqlType.BOOLEAN;
        }
    }

    default List<Typed> operands() {
        return switch (this) {
            case Input _, Constant _ -> List.of();
            case Apply apply -> apply.arguments();
            case Case choice ->
                Stream.concat(choice.conditions().stream(), choice.results().stream())
                        .toList();
            case Coalesce first -> first.values();
            case Junction junction -> junction.terms();
        };
    }

    /** The positions of the inputs that it reads, ascending. */
    default List<Integer> inputs() {
        return this instanceof Input input ? List.of(input.position()) : inputsOf(List.of(this));
    }

    /** Likewise, those that any of these reads. */
    static List<Integer> inputsOf(List<Typed> expressions) {
        SortedSet<Integer> positions = new TreeSet<>();
        for (Typed expression : expressions) {
            expression.addInputsTo(positions);
        }
        return List.copyOf(positions);
    }

    /** Whether some row could make it raise an error. */
    default boolean mayFail() {
        if (this instanceof Apply apply && apply.implementation().mayFail()) {
            return true;
        }
        for (Typed operand : operands()) {
            if (operand.mayFail()) {
                return true;
            }
        }
        return false;
    }

    private void addInputsTo(Set<Integer> positions) {
        if (this instanceof Input input) {
            positions.add(input.position());
        }
        for (Typed operand : operands()) {
            operand.addInputsTo(positions);
        }
    }
}
