package io.bitgrove.index;

import io.bitgrove.index.internal.text.Names;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an index, in order. Immutable.
 *
 * {@snippet :
 * Schema schema = Schema.builder().varchar("city").decimal("price", 9, 2).date("sold").build();
 * }
 */
public final class Schema {
    private final List<Column> columns;
    private final Map<String, Integer> positions = new HashMap<>();

    private Schema(List<Column> columns) {
        this.columns = List.copyOf(columns);
        if (columns.isEmpty()) {
            throw new IllegalArgumentException("a schema needs at least one column");
        }
        for (Column column : columns) {
            if (column.name().isEmpty()) {
                throw new IllegalArgumentException("column " + (positions.size() + 1) + " has no name");
            }
            CharsetEncoder utf8 = StandardCharsets.UTF_8.newEncoder();
            if (!utf8.canEncode(column.name()) || !utf8.canEncode(column.type().separator())) {
                throw new IllegalArgumentException(
                        "the name or separator of column " + (positions.size() + 1) + " has half of a surrogate pair");
            }
            if (column.type().precision() > ColumnType.MAX_STORED_PRECISION) {
                throw new IllegalArgumentException("column \"" + column.name() + "\" is a " + column.type()
                        + ", but a stored decimal has at most " + ColumnType.MAX_STORED_PRECISION + " digits");
            }
            if (positions.putIfAbsent(Names.fold(column.name()), positions.size()) != null) {
                throw new IllegalArgumentException(
                        "two columns are named \"" + column.name() + "\" (letter case does not count)");
            }
        }
    }

    /**
     * The schema of these columns.
     *
     * @throws IllegalArgumentException if there are none, a name is empty or repeated, or a decimal is too wide
     */
    public static Schema of(List<Column> columns) {
        return new Schema(columns);
    }

    /** Starts a schema, to add columns to one by one. */
    public static Builder builder() {
        return new Builder();
    }

    /** The columns, in order. */
    public List<Column> columns() {
        return columns;
    }

    /** The names of the columns, in order. */
    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** The position, from 0, of the column with this name in any letter case; −1 if there is none. */
    public int indexOf(String name) {
        return positions.getOrDefault(Names.fold(name), -1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schema schema && columns.equals(schema.columns);
    }

    @Override
    public int hashCode() {
        return columns.hashCode();
    }

    @Override
    public String toString() {
        return columns.stream()
                .map(column -> column.name() + " " + column.type())
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Collects columns in order. */
    public static final class Builder {
        private final List<Column> columns = new ArrayList<>();

        private Builder() {}

        /** Adds a column of any type. */
        public Builder column(String name, ColumnType type) {
            columns.add(new Column(name, type));
            return this;
        }

        /** Adds a {@link ColumnType#BOOLEAN} column. */
        public Builder bool(String name) {
            return column(name, ColumnType.BOOLEAN);
        }

        /** Adds a {@link ColumnType#BIGINT} column. */
        public Builder bigint(String name) {
            return column(name, ColumnType.BIGINT);
        }

        /** Adds a {@link ColumnType#decimal} column. */
        public Builder decimal(String name, int precision, int scale) {
            return column(name, ColumnType.decimal(precision, scale));
        }

        /** Adds a {@link ColumnType#DOUBLE} column. */
        public Builder float64(String name) {
            return column(name, ColumnType.DOUBLE);
        }

        /** Adds a {@link ColumnType#DATE} column. */
        public Builder date(String name) {
            return column(name, ColumnType.DATE);
        }

        /** Adds a {@link ColumnType#TIMESTAMP} column. */
        public Builder timestamp(String name) {
            return column(name, ColumnType.TIMESTAMP);
        }

        /** Adds a {@link ColumnType#VARCHAR} column. */
        public Builder varchar(String name) {
            return column(name, ColumnType.VARCHAR);
        }

        /** Adds a {@link ColumnType#TAGS} column. */
        public Builder tags(String name) {
            return column(name, ColumnType.TAGS);
        }

        /** As {@link Schema#of}. */
        public Schema build() {
            return new Schema(columns);
        }
    }
}
