package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.evaluate.StepFunction;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Segment;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Groups a chunk's rows by their decoded codes. Where there are few enough combinations, a table remembers each one's
 * group: one for the whole query if the columns have a {@link KeyGrid}, or else one for each segment. Otherwise every
 * row is hashed.
 */
final class RowGrouper {
    /** A larger table misses the cache, and so saves nothing unless a key is text that must be decoded or computed. */
    private static final int MAX_TABLE_SIZE = 1 << 17;

    private static final int MAX_TABLE_SIZE_FOR_TEXT = 1 << 21;

    /** Hashing a row costs about as much as clearing this many entries of a table. */
    static final int ENTRIES_PER_HASHED_ROW = 128;

    private static final double TAGS_OF_A_ROW = 25;

    private final KeyReader[] keys;

    /** What a row's group depends on: the codes of these columns, and the steps of these keys. */
    private final List<Integer> columns;

    private final List<StepFunction> steps = new ArrayList<>();
    private final boolean readsTexts;
    private final BlockEvaluator evaluator;
    private final Groups groups;
    private final RowBlock block;
    private final @Nullable KeyGrid grid;

    /** Null unless some key is a set of tags. */
    private final @Nullable TagRounds rounds;

    private int[] groupOfRow = {};

    // The rows whose combination has no group yet, those combinations, and then their groups.
    private int[] newRows = {};
    private int[] newCombinations = {};
    private int[] newGroups = {};

    /** Each combination's group plus one; empty while rows are hashed. */
    private int[] table = {};

    private boolean tableIsGrid;

    // For this segment, while there is no grid in use.
    private @Nullable Segment segment;
    private double combinations;
    private long rowsOfSegment;

    RowGrouper(KeyReader[] keys, @Nullable KeyGrid grid, Groups groups, BlockEvaluator evaluator) {
        this.keys = keys;
        this.grid = grid;
        this.groups = groups;
        this.evaluator = evaluator;
        block = evaluator.block();
        SequencedSet<Integer> inputs = new LinkedHashSet<>();
        for (KeyReader key : keys) {
            if (key instanceof KeyReader.Stepped stepped) {
                steps.add(stepped.steps);
            } else {
                inputs.addAll(key.inputs);
            }
        }
        columns = List.copyOf(inputs);
        readsTexts = !Collections.disjoint(groups.plan.copiedTexts(), columns);
        List<TagKeyReader> tags = Stream.of(keys)
                .filter(TagKeyReader.class::isInstance)
                .map(TagKeyReader.class::cast)
                .toList();
        rounds = tags.isEmpty() ? null : new TagRounds(tags, block);
    }

    /** The cost of finding the groups of so many rows of the block's chunk. */
    double cost(int rows) {
        double cost = 20 * Accumulator.PASS + (keys.length == 0 ? 0 : 0.3 * rows);
        for (StepFunction function : steps) {
            cost += Accumulator.decodingCost(block, function.column(), rows) + 2.0 * rows;
        }
        for (int column : columns) {
            cost += block.segment().column(column).isTags()
                    ? TAGS_OF_A_ROW * rows
                    : Accumulator.decodingCost(block, column, rows);
        }
        return cost;
    }

    /** Takes the rows of a mask of the block's chunk. */
    void add(Accumulator[] accumulators, long[] mask, int count) {
        prepareTable(count);
        block.start(mask);
        while (block.next()) {
            if (rounds == null) {
                addSelected(accumulators);
            } else {
                rounds.forEach(() -> addSelected(accumulators));
            }
        }
    }

    private void addSelected(Accumulator[] accumulators) {
        findGroups();
        for (Accumulator accumulator : accumulators) {
            accumulator.addRows(groupOfRow, evaluator);
        }
    }

    private void prepareTable(int count) {
        if (groups.plan.isDense()) {
            tableIsGrid = true;
            return;
        }

        if (grid != null) {
            table = groups.keys.cells();
            tableIsGrid = true;
            return;
        }
        if (rounds != null) {
            // A row's codes do not tell which of its tags a round is for.
            return;
        }
        if (!block.segment().equals(segment)) {
            segment = block.segment();
            combinations = 1;
            for (int column : columns) {
                combinations *= RangeSet.of(0, segment.column(column).header().maxCode())
                                .count()
                        + 1;
            }
            for (StepFunction function : steps) {
                combinations *= function.count() + 1;
            }
            rowsOfSegment = 0;
            table = new int[0];
        }
        rowsOfSegment += count;
        if (table.length == 0
                && combinations
                        <= Math.min(
                                readsTexts ? MAX_TABLE_SIZE_FOR_TEXT : MAX_TABLE_SIZE,
                                ENTRIES_PER_HASHED_ROW * rowsOfSegment)) {
            table = new int[(int) combinations];
        }
    }

    private void findGroups() {
        int size = block.size();
        if (groupOfRow.length < size) {
            groupOfRow = new int[Math.min(CodeReader.BLOCK_ROWS, 2 * size)];
            int room = keys.length == 0 || groups.plan.isDense() ? 0 : groupOfRow.length;
            newRows = new int[room];
            newCombinations = new int[room];
            newGroups = new int[room];
        }
        if (keys.length == 0) {
            return;
        }
        if (table.length == 0 && !tableIsGrid) {
            for (int row = 0; row < size; row++) {
                newRows[row] = row;
            }
            lookUp(size, groupOfRow);
            return;
        }
        if (columns.isEmpty()) {
            Arrays.fill(groupOfRow, 0, size, 0);
        }
        for (int i = 0; i < columns.size(); i++) {
            appendDigits(i, size);
        }
        for (StepFunction function : steps) {
            appendSteps(function, size);
        }
        if (groups.plan.isDense()) {
            groups.occupy(groupOfRow, size);
            return;
        }
        int count = translate(size);
        if (count > 0) {
            lookUp(count, newGroups);
        }
        for (int i = 0; i < count; i++) {
            groupOfRow[newRows[i]] = newGroups[i];
            table[newCombinations[i]] = newGroups[i] + 1;
        }
    }

    /** Replaces combinations by their groups, lists those that have none yet, and returns how many those are. */
    private int translate(int size) {
        int[] numbers = groupOfRow;
        int[] known = table;
        int missing = 0;
        for (int row = 0; row < size; row++) {
            newGroups[row] = numbers[row];
            numbers[row] = known[numbers[row]] - 1;
            missing |= numbers[row];
        }
        int count = 0;
        for (int row = 0; missing < 0 && row < size; row++) {
            newRows[count] = row;
            newCombinations[count] = newGroups[row];
            count += numbers[row] >>> 31;
        }
        return count;
    }

    /** Adds a column as the lowest digit of each row's combination; null is the digit after the largest. */
    private void appendDigits(int column, int size) {
        KeyRange range = tableIsGrid ? requireNonNull(grid).ranges()[column] : null;
        if (range != null && keys[column] instanceof TagKeyReader.Stored tags) {
            tags.appendDigits(requireNonNull(range.ordinals()), groupOfRow, column == 0 ? 0 : range.count() + 1);
            return;
        }
        ColumnBlock source = block.column(columns.get(column));
        int nullDigit = range == null ? (int) source.source().header().maxCode() + 1 : range.count();
        // Multiplying by 0 drops what the last block has left.
        int radix = column == 0 ? 0 : nullDigit + 1;
        if (range == null) {
            source.appendCodes(groupOfRow, radix, 0, 1);
        } else {
            range.appendDigits(source, size, groupOfRow, radix);
        }
        for (int row = source.nextNull(0); row < size; row = source.nextNull(row + 1)) {
            groupOfRow[row] += nullDigit - groupOfRow[row] % (nullDigit + 1);
        }
    }

    /** As {@link #appendDigits}, with a row's step as its digit. */
    private void appendSteps(StepFunction function, int size) {
        ColumnBlock source = block.column(function.column());
        int radix = function.count() + 1;
        if (source.source().valueCount() > 0) {
            function.appendSteps(source.keys(), size, groupOfRow);
        } else {
            for (int row = 0; row < size; row++) {
                groupOfRow[row] *= radix;
            }
        }
        for (int row = source.nextNull(0); row < size; row = source.nextNull(row + 1)) {
            groupOfRow[row] += function.count() - groupOfRow[row] % radix;
        }
    }

    /** Writes the groups of the first {@code count} of {@link #newRows}. */
    private void lookUp(int count, int[] found) {
        groups.manyKeys.reset(count);
        for (KeyReader key : keys) {
            key.read(newRows, count, groups.manyKeys);
        }
        groups.findAll(count, found);
    }
}
