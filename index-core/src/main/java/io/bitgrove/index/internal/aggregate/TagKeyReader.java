package io.bitgrove.index.internal.aggregate;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.block.TagLists;
import io.bitgrove.index.internal.evaluate.BlockEvaluator;
import io.bitgrove.index.internal.function.SqlType;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.Ordinals;
import io.bitgrove.index.internal.segment.SegmentColumn;
import java.util.Arrays;
import java.util.List;

/** A key that is a set of tags. In each of the {@link TagRounds}, it gives one tag of each row. */
abstract class TagKeyReader extends KeyReader {
    // By a row's index in the block's first selection: the number of its tags, and which of them this round is for.
    final int[] counts = new int[CodeReader.BLOCK_ROWS];
    final int[] picks = new int[CodeReader.BLOCK_ROWS];

    /** That index, for each row of the round. */
    int[] origins = {};

    private TagKeyReader(int slot, Groups groups, RowBlock block, List<Integer> inputs) {
        super(slot, groups, block, inputs);
    }

    /** Reads the sets of the block's selected rows, and fills {@link #counts}. */
    abstract void readSets();

    /** Starts on a block. The caller keeps the array up to date as the rounds go by. */
    final void start(int[] rowOrigins) {
        origins = rowOrigins;
        Arrays.fill(picks, 0, block.size(), 0);
        readSets();
    }

    final int count(int origin) {
        return counts[origin];
    }

    /** Moves a row to its next tag and returns 1; or, after its last, back to its first and returns 0. */
    final int advance(int origin) {
        int moved = (picks[origin] + 1 - counts[origin]) >>> 31;
        picks[origin] = (picks[origin] + 1) * moved;
        return moved;
    }

    @Override
    final void setForCode(SegmentColumn column, long code, boolean isNull) {
        throw new IllegalStateException("a code stands for a whole set of tags");
    }

    /** A tag column as it is. */
    static final class Stored extends TagKeyReader {
        private final int position;
        private final TagLists lists = new TagLists();

        Stored(int slot, Groups groups, RowBlock block, int position) {
            super(slot, groups, block, List.of(position));
            this.position = position;
        }

        @Override
        void readSets() {
            lists.read(block, position);
            for (int row = 0; row < block.size(); row++) {
                counts[row] = lists.count(row);
            }
        }

        @Override
        void read(int[] rows, int count, KeyColumns keys) {
            long[] numbers = keys.numbers(slot);
            for (int i = 0; i < count; i++) {
                numbers[i] = tagOf(rows[i]);
            }
            groups.values[slot].replaceCodes(block.segment().column(position).singleValues(), numbers, count);
        }

        /** Sets each row's number to {@code number * radix + ordinal}. */
        void appendDigits(Ordinals ordinals, int[] numbers, int radix) {
            int[] map = ordinals.mapOf(block.segment().column(position).singleValues());
            for (int row = 0; row < block.size(); row++) {
                numbers[row] = numbers[row] * radix + map[tagOf(row)];
            }
        }

        private int tagOf(int row) {
            return lists.tag(origins[row], picks[origins[row]]);
        }
    }

    /** An expression whose values are sets of tags. */
    static final class Computed extends TagKeyReader {
        private final BlockEvaluator evaluator;
        private final Typed expression;
        private Vector sets = Vector.allocate(SqlType.NULL, 0);

        Computed(int slot, Groups groups, BlockEvaluator evaluator, Typed expression) {
            super(slot, groups, evaluator.block(), expression.inputs());
            this.evaluator = evaluator;
            this.expression = expression;
        }

        @Override
        void readSets() {
            sets = evaluator.evaluate(expression);
            for (int row = 0; row < block.size(); row++) {
                counts[row] = sets.get(row) instanceof List<?> tags ? tags.size() : 0;
            }
        }

        @Override
        void read(int[] rows, int count, KeyColumns keys) {
            Vector tags = Vector.allocate(SqlType.VARCHAR, count);
            for (int i = 0; i < count; i++) {
                int origin = origins[rows[i]];
                tags.set(i, ((List<?>) requireNonNull(sets.get(origin))).get(picks[origin]));
            }
            setValues(tags, keys);
        }
    }
}
