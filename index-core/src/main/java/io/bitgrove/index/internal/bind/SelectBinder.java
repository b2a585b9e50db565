package io.bitgrove.index.internal.bind;

import io.bitgrove.index.Column;
import io.bitgrove.index.internal.evaluate.StepFunction;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.sort.SortKey;
import io.bitgrove.index.internal.tree.Expression;
import io.bitgrove.index.internal.tree.Expressions;
import io.bitgrove.index.internal.tree.Place;
import io.bitgrove.index.internal.tree.Select;
import io.bitgrove.index.internal.tree.Spelling;
import io.bitgrove.index.internal.value.TagSets;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks a SELECT, and settles what each name, alias and position in it stands for. */
public final class SelectBinder {
    private final Select select;
    private final Scope scope;
    private final int depth;
    private final Aliases aliases = new Aliases();
    private final ExpressionBinder rows;

    /** The select list, with {@code *} spelt out. */
    private final List<Select.Output> outputs = new ArrayList<>();

    SelectBinder(Select select, Scope scope, int depth) {
        this.select = select;
        this.scope = scope;
        this.depth = depth;
        rows = new ExpressionBinder(scope, aliases, "an aggregate cannot stand in GROUP BY", depth);
        List<Select.Item> items = select.items();
        if (items.getFirst() instanceof Select.AllKeyword(Place place) && scope.has("all")) {
            items = withColumnNamedAll(place);
        }
        for (Select.Item item : items) {
            switch (item) {
                case Select.Output output -> outputs.add(output);
                case Select.AllColumns(Place place) -> addAllColumns(place);
                case Select.AllKeyword _ -> {}
            }
        }
        for (Select.Output output : outputs) {
            if (output.alias() != null) {
                aliases.add(output.alias(), output.expression());
            }
        }
    }

    public static BoundQuery bind(Select select, Scope scope) {
        return new SelectBinder(select, scope, 0).bind();
    }

    static void requireOrder(Typed value, Expression written, Scope scope) {
        if (value.type().is(SqlType.Kind.TAGS)) {
            String what =
                    value instanceof Typed.Input column ? scope.describe(column.position()) : Spelling.of(written);
            throw Scope.error(written.place(), what + " holds sets, which have no order");
        }
    }

    BoundQuery bind() {
        boolean aggregating =
                !select.grouping().keys().isEmpty() || select.grouping().having() != null;
        for (Select.Output output : outputs) {
            aggregating = aggregating || hasAggregate(output.expression());
        }
        for (Select.Ordering ordering : select.window().order()) {
            aggregating = aggregating || hasAggregate(ordering.expression());
        }
        if (!aggregating && !select.hasFrom() && namesNoColumn()) {
            // The one group of no rows is the one row that constants have.
            return groups(List.of(), Condition.FALSE, select.where(), false);
        }
        if (aggregating) {
            return groups(groupKeys(), where(), select.grouping().having(), select.distinct());
        }
        // DISTINCT on its own is a grouping by the select list.
        return select.distinct()
                ? groups(outputs.stream().map(Select.Output::expression).toList(), where(), null, false)
                : ofRows();
    }

    private BoundQuery ofRows() {
        List<Typed> values = valuesOf(rows);
        return new BoundQuery.OfRows(columnsOf(values), values, where(), order(expression -> {
            Typed value = rows.value(expression);
            requireOrder(value, expression, scope);
            return value;
        }));
    }

    private BoundQuery groups(
            List<Expression> writtenKeys, Condition where, @Nullable Expression writtenHaving, boolean distinct) {
        SequencedSet<Typed> keys = new LinkedHashSet<>();
        for (Expression key : writtenKeys) {
            keys.add(rows.value(key));
        }
        GroupBinder slots = new GroupBinder(rows, List.copyOf(keys), depth);
        List<Typed> values = valuesOf(slots);
        Typed having = writtenHaving == null ? null : slots.condition(writtenHaving);
        BoundQuery.OrderAndLimit order = order(expression -> {
            boolean ungrouped = expression instanceof Expression.ColumnName name
                    && scope.has(name.name())
                    && !keys.contains(scope.input(scope.resolve(name)));
            Typed value = select.distinct() && ungrouped ? null : slots.value(expression);
            if (value == null || (distinct && !values.contains(value))) {
                throw Scope.error(expression.place(), "with DISTINCT, ORDER BY can only use what is selected");
            }
            if (value.type().is(SqlType.Kind.TAGS)) {
                throw Scope.error(expression.place(), "sets of tags have no order");
            }
            return value;
        });
        List<BoundQuery.GroupKey> groupKeys = new ArrayList<>();
        for (Typed key : keys) {
            groupKeys.add(new BoundQuery.GroupKey(
                    key, key instanceof Typed.Input ? null : StepFunction.of(key, scope.table())));
        }
        return new BoundQuery.OfGroups(
                columnsOf(values),
                new BoundQuery.Grouping(groupKeys, slots.aggregates()),
                where,
                having,
                values,
                distinct,
                order);
    }

    private List<Expression> groupKeys() {
        List<Expression> written = select.grouping().keys();
        if (written.size() == 1 && isAllKeyword(written.getFirst())) {
            return outputs.stream()
                    .map(Select.Output::expression)
                    .filter(item -> !hasAggregate(item) && namesTableColumn(item))
                    .toList();
        }
        return written.stream().map(key -> referent(key, false)).toList();
    }

    private Condition where() {
        return new ConditionBinder(rows.forRows("an aggregate cannot stand in WHERE; use HAVING")).bind(select.where());
    }

    /** An item cannot use its own alias. */
    private List<Typed> valuesOf(ExpressionBinder binder) {
        List<Typed> values = new ArrayList<>(outputs.size());
        for (Select.Output output : outputs) {
            values.add(aliases.without(output.alias(), () -> binder.value(output.expression())));
        }
        return values;
    }

    private BoundQuery.OrderAndLimit order(Function<Expression, Typed> binder) {
        List<SortKey> keys = new ArrayList<>();
        List<Typed> computed = new ArrayList<>();
        for (Select.Ordering ordering : select.window().order()) {
            List<Expression> expressions = isAllKeyword(ordering.expression())
                    ? outputs.stream().map(Select.Output::expression).toList()
                    : List.of(referent(ordering.expression(), true));
            for (Expression expression : expressions) {
                Typed value = binder.apply(expression);
                int column = BoundQuery.OrderAndLimit.FIRST_COMPUTED + computed.size();
                if (value instanceof Typed.Input input) {
                    column = input.position();
                } else {
                    computed.add(value);
                }
                keys.add(new SortKey(column, ordering.descending(), ordering.nullsFirst()));
            }
        }
        return new BoundQuery.OrderAndLimit(
                keys, computed, select.window().limit(), select.window().offset());
    }

    /** What a position or an alias refers to. In ORDER BY an alias hides a column; elsewhere it is the other way round. */
    private Expression referent(Expression expression, boolean aliasFirst) {
        if (expression instanceof Expression.Literal(Object value, boolean _, Place place)) {
            // A parameter, or a number with a sign, is a value and never a position.
            boolean written =
                    place.offset() >= 0 && Character.isDigit(place.sql().charAt(place.offset()));
            if (!written
                    || !(value instanceof BigDecimal number)
                    || number.scale() != 0
                    || number.signum() <= 0
                    || number.compareTo(BigDecimal.valueOf(outputs.size())) > 0) {
                throw Scope.error(
                        place, "expected a name, or a position in the select list from 1 to " + outputs.size());
            }
            return outputs.get(number.intValueExact() - 1).expression();
        }
        Expression aliased = expression instanceof Expression.ColumnName name && (aliasFirst || !scope.has(name.name()))
                ? aliases.find(name)
                : null;
        return aliased == null ? expression : aliased;
    }

    private boolean isAllKeyword(Expression expression) {
        return expression instanceof Expression.ColumnName name
                && name.name().equalsIgnoreCase("all")
                && !name.qualified()
                && !scope.has("all")
                && aliases.find(name) == null;
    }

    private static boolean hasAggregate(Expression expression) {
        return Expressions.contains(expression, Expression.AggregateCall.class);
    }

    private boolean namesTableColumn(Expression expression) {
        return Expressions.any(
                expression, part -> part instanceof Expression.ColumnName name && scope.has(name.name()));
    }

    private boolean namesNoColumn() {
        return outputs.stream().noneMatch(output -> namesTableColumn(output.expression()))
                && !namesTableColumn(select.where())
                && select.window().order().stream().noneMatch(ordering -> namesTableColumn(ordering.expression()));
    }

    private List<Select.Item> withColumnNamedAll(Place place) {
        List<Select.Item> items = new ArrayList<>(select.items());
        if (!(items.remove(1) instanceof Select.Output(Expression.ColumnName alias, String other)) || other != null) {
            throw Scope.error(place, "ALL is both a keyword and a column here; leave it out, or write \"all\"");
        }
        items.set(0, new Select.Output(new Expression.ColumnName("all", place), alias.name()));
        return items;
    }

    private void addAllColumns(Place place) {
        for (int position = 0; position < scope.size(); position++) {
            if (select.distinct() && TagSets.isTags(scope.type(position))) {
                throw Scope.error(
                        place,
                        "DISTINCT makes a row for each tag of " + scope.describe(position)
                                + "; name the columns instead of *");
            }
            outputs.add(new Select.Output(
                    new Expression.ColumnName(scope.column(position).name(), true, place), null));
        }
    }

    /** A tag column keeps its separator. */
    private List<Column> columnsOf(List<Typed> values) {
        List<Column> columns = new ArrayList<>(values.size());
        for (Select.Output output : outputs) {
            Typed value = values.get(columns.size());
            Column source = output.expression() instanceof Expression.ColumnName name && scope.has(name.name())
                    ? scope.column(scope.resolve(name))
                    : null;
            String name = output.alias() != null
                    ? output.alias()
                    : source != null ? source.name() : Spelling.of(output.expression());
            boolean isStored = value instanceof Typed.Input && value.type().is(SqlType.Kind.TAGS);
            columns.add(new Column(
                    name,
                    isStored
                            ? scope.type(((Typed.Input) value).position())
                            : value.type().columnType()));
        }
        return List.copyOf(columns);
    }
}
