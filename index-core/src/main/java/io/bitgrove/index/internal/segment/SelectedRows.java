package io.bitgrove.index.internal.segment;

import io.bitgrove.codecs.internal.kernel.Kernels;
import io.bitgrove.codecs.internal.kernel.RowList;
import io.bitgrove.codecs.internal.kernel.Words;
import java.util.Arrays;

/**
 * Up to {@link CodeReader#BLOCK_ROWS} rows of one chunk that are read together, numbered from 0. Either they are many of
 * one block, which is then decoded whole; or they are a list, which may span blocks. For one thread.
 */
public final class SelectedRows {
    private final RowList list = new RowList();

    /** For one block, a bit for each of its rows. */
    final long[] bits = new long[CodeReader.BLOCK_WORDS];

    /** Negative for a list. */
    int block;

    private int size;
    private boolean isListed;
    private long[] mask = {};
    private int nextBlock = CodeReader.BLOCKS;

    /** Starts on a chunk's mask, whose rows {@link #next} then selects. Those that have been selected may be cleared meanwhile. */
    public void start(long[] rows) {
        mask = rows;
        nextBlock = 0;
        size = 0;
    }

    /** Selects the mask's next rows; false if there are no more. */
    public boolean next() {
        int mostGathered = Kernels.current().slices().rowsWorthGathering();
        int first = nextBlock;
        int lastBlock = first;
        size = 0;
        for (; nextBlock < CodeReader.BLOCKS; nextBlock++) {
            int count = countIn(nextBlock);
            if (count > mostGathered && size == 0) {
                System.arraycopy(mask, nextBlock * bits.length, bits, 0, bits.length);
                block = nextBlock++;
                size = count;
                isListed = false;
                return true;
            }
            if (count > mostGathered || size + count > CodeReader.BLOCK_ROWS) {
                break;
            }
            first += size + count == 0 ? 1 : 0;
            size += count;
            lastBlock = count > 0 ? nextBlock : lastBlock;
        }
        if (size > 0) {
            Kernels.current()
                    .positions(mask, first * bits.length, (lastBlock + 1) * bits.length, 0, list.reset(size), 0);
        }
        block = -1;
        isListed = true;
        return size > 0;
    }

    /** Selects the rows at some ascending positions of a segment, which lie in one block, or were selected together before. */
    public void select(int[] positions, int from, int to) {
        size = to - from;
        int[] rows = list.reset(size);
        for (int i = 0; i < size; i++) {
            rows[i] = positions[from + i] & (Words.CHUNK_BITS - 1);
        }
        isListed = true;
        block = -1;
        if (size > Kernels.current().slices().rowsWorthGathering()
                && rows[0] / CodeReader.BLOCK_ROWS == rows[size - 1] / CodeReader.BLOCK_ROWS) {
            block = rows[0] / CodeReader.BLOCK_ROWS;
            Arrays.fill(bits, 0L);
            for (int i = 0; i < size; i++) {
                Words.set(bits, rows[i] % CodeReader.BLOCK_ROWS);
            }
        }
    }

    public int size() {
        return size;
    }

    /** Their places in the chunk. */
    public int[] rows() {
        return list().rows();
    }

    /** Whether any of them is set in a mask of the chunk. */
    public boolean intersects(long[] others) {
        long shared = 0;
        if (block >= 0) {
            for (int word = 0; word < bits.length; word++) {
                shared |= bits[word] & others[block * bits.length + word];
            }
            return shared != 0;
        }
        int[] rows = list.rows();
        for (int i = 0; i < size; i++) {
            shared |= others[rows[i] >>> 6] >>> rows[i];
        }
        return (shared & 1) != 0;
    }

    /** Clears, in the mask that it was started on, each selected row whose number is not set in {@code passing}. That needs one spare word. */
    public void keep(long[] passing) {
        if (block < 0) {
            int[] rows = list.rows();
            for (int i = 0; i < size; i++) {
                mask[rows[i] >>> 6] ^= (~(passing[i >>> 6] >>> i) & 1) << rows[i];
            }
            return;
        }
        for (int word = 0, next = 0; word < bits.length && next < size; next += Long.bitCount(bits[word++])) {
            // Shifting by 1 and then by 63 - next is shifting by 64 - next, which Java would take as 0 where next is 0.
            long following = (passing[next >>> 6] >>> next) | (passing[(next >>> 6) + 1] << 1 << ~next);
            mask[block * bits.length + word] = Long.expand(following, bits[word]);
        }
    }

    RowList list() {
        if (!isListed) {
            Kernels.current().positions(bits, 0, bits.length, block * CodeReader.BLOCK_ROWS, list.reset(size), 0);
            isListed = true;
        }
        return list;
    }

    private int countIn(int number) {
        int count = 0;
        for (int word = 0; word < CodeReader.BLOCK_WORDS; word++) {
            count += Long.bitCount(mask[number * CodeReader.BLOCK_WORDS + word]);
        }
        return count;
    }
}
