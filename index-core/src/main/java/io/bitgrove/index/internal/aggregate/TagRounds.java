package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.segment.CodeReader;
import java.util.List;

/**
 * Where keys are sets of tags, a row belongs to one group for each combination of their tags. Aggregates take one group for
 * each row, so a block is taken in rounds: in each, the rows that have a further combination are selected.
 */
final class TagRounds {
    private final List<TagKeyReader> keys;
    private final RowBlock block;

    // For each row of the round: its place in the chunk, and its index in the block's first selection.
    private final int[] positions = new int[CodeReader.BLOCK_ROWS];
    private final int[] origins = new int[CodeReader.BLOCK_ROWS];

    TagRounds(List<TagKeyReader> keys, RowBlock block) {
        this.keys = keys;
        this.block = block;
    }

    /** Runs an action for each round of the rows that are selected now. */
    void forEach(Runnable round) {
        int[] rows = block.rows();
        int size = block.size();
        for (int row = 0; row < size; row++) {
            positions[row] = rows[row];
            origins[row] = row;
        }
        for (TagKeyReader key : keys) {
            key.start(origins);
            int kept = 0;
            for (int row = 0; row < size; row++) {
                positions[kept] = positions[row];
                origins[kept] = origins[row];
                kept += Math.min(1, key.count(origins[row]));
            }
            size = kept;
        }
        while (size > 0) {
            Tasks.checkInterrupt();
            block.narrow(positions, size);
            round.run();
            size = advance(size);
        }
    }

    /** Moves each row to its next combination, as an odometer counts, and returns the number of rows that have one. */
    private int advance(int size) {
        TagKeyReader first = keys.getFirst();
        int kept = 0;
        for (int row = 0; row < size; row++) {
            int origin = origins[row];
            int moved = first.advance(origin);
            for (int key = 1; key < keys.size() && moved == 0; key++) {
                moved = keys.get(key).advance(origin);
            }
            positions[kept] = positions[row];
            origins[kept] = origin;
            kept += moved;
        }
        return kept;
    }
}
