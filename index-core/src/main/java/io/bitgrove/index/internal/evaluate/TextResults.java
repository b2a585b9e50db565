package io.bitgrove.index.internal.evaluate;

import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.block.ColumnBlock;
import io.bitgrove.index.internal.function.Typed;
import io.bitgrove.index.internal.function.Vector;
import io.bitgrove.index.internal.parallel.Tasks;
import io.bitgrove.index.internal.segment.SegmentColumn;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an expression of one text column gives for each of a segment's texts. They are computed as rows need them; but once
 * many have been, the rest are computed in order, which decodes them several times faster. For one thread.
 */
final class TextResults {
    /** For all the expressions of one evaluator together. */
    private static final long MAX_BYTES =
            Runtime.getRuntime().maxMemory() / 8 / Runtime.getRuntime().availableProcessors();

    /** What a string takes beyond its characters. */
    private static final int STRING_BYTES = 48;

    /** All are computed once one in this many has been needed. */
    private static final int SHARE_BEFORE_ALL = 16;

    private static final int STRIDE = 1024;

    final SegmentColumn column;

    private final Typed expression;

    /** The entry after the last code. */
    private final int nullEntry;

    private Vector values;
    private final BitSet known = new BitSet();
    private int knownCount;
    private long bytes;
    private boolean mayComputeAll = true;

    TextResults(Typed expression, SegmentColumn column) {
        this.expression = expression;
        this.column = column;
        nullEntry = (int) column.header().maxCode() + 1;
        values = Vector.allocate(expression.type(), nullEntry + 1);
    }

    /**
     * The results for the first {@code count} of these rows of a block. Null stands for the rows 0, 1, 2 and so on.
     *
     * @param expressions how many keep their results, and so share the memory
     */
    Vector of(ColumnBlock source, int @Nullable [] rows, int count, int expressions) {
        long maxBytes = MAX_BYTES / expressions;
        long[] codes = source.codes();
        int[] entries = new int[count];
        for (int i = 0; i < count; i++) {
            int row = rows == null ? i : rows[i];
            entries[i] = source.isNull(row) ? nullEntry : (int) codes[row];
        }
        if (mayComputeAll && knownCount > Math.max(STRIDE, nullEntry / SHARE_BEFORE_ALL)) {
            mayComputeAll = false;
            computeAll(maxBytes);
        }
        if (bytes > maxBytes) {
            values = Vector.allocate(expression.type(), nullEntry + 1);
            known.clear();
            knownCount = 0;
            bytes = 0;
            mayComputeAll = false;
        }
        int[] missing = new int[knownCount > nullEntry ? 0 : count];
        int missingCount = 0;
        for (int i = 0; i < missing.length; i++) {
            if (!known.get(entries[i])) {
                known.set(entries[i]);
                missing[missingCount++] = entries[i];
            }
        }
        compute(Arrays.copyOf(missing, missingCount));
        return values.select(entries, count);
    }

    private void computeAll(long maxBytes) {
        try {
            for (int from = 0; from <= nullEntry && bytes < maxBytes * 3 / 4; from += STRIDE) {
                Tasks.checkInterrupt();
                int to = Math.min(nullEntry + 1, from + STRIDE);
                compute(IntStream.range(from, to)
                        .filter(entry -> !known.get(entry))
                        .toArray());
                known.set(from, to);
            }
        } catch (QueryException onlyIfSomeRowNeedsIt) {
            // The rest are computed as they are needed.
        }
    }

    private void compute(int[] entries) {
        if (entries.length == 0) {
            return;
        }
        long[] codes = new long[entries.length];
        int nullIndex = -1;
        for (int i = 0; i < entries.length; i++) {
            codes[i] = entries[i];
            nullIndex = entries[i] == nullEntry ? i : nullIndex;
        }
        Vector results = new CodeEvaluator(column, codes, nullIndex).evaluate(expression, null, codes.length);
        values.setAll(entries, results);
        knownCount += entries.length;
        for (int i = 0; i < entries.length && results.hasObjects(); i++) {
            bytes += switch (results.get(i)) {
                case String text -> STRING_BYTES + text.length();
                case List<?> tags -> 2L * STRING_BYTES * (1 + tags.size());
                case null, default -> STRING_BYTES;
            };
        }
    }
}
