package io.bitgrove.index.internal.aggregate;

import io.bitgrove.index.internal.bind.Polynomial;
import io.bitgrove.index.internal.block.RowBlock;
import io.bitgrove.index.internal.segment.CodeReader;
import io.bitgrove.index.internal.segment.ColumnHeader;
import io.bitgrove.index.internal.segment.Segment;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Computes a polynomial that has no constant term for each row of a block: in longs where they suffice, and otherwise in big numbers. */
final class PolynomialRows {
    private final List<Polynomial.Monomial> terms;

    private long[] values = {};
    private long[] products = {};

    PolynomialRows(Polynomial polynomial) {
        terms = polynomial.terms();
    }

    boolean fitsLong(Segment segment) {
        return isOneColumn() || bound(segment) < 0x1p62;
    }

    /** How far from zero a row's value can be, going by each column's smallest and largest key. */
    double bound(Segment segment) {
        double bound = 0;
        for (Polynomial.Monomial term : terms) {
            double product = Math.abs(term.coefficient().doubleValue());
            for (int column : term.columns()) {
                ColumnHeader header = segment.column(column).header();
                product *= Math.max(Math.abs((double) header.minKey()), Math.abs((double) header.maxKey()));
            }
            bound += product;
        }
        return bound;
    }

    /** The block's values, if they fit, until the next call. What wraps round on the way does no harm, since the result fits. */
    long[] compute(RowBlock block) {
        if (isOneColumn()) {
            return block.column(terms.getFirst().columns().getFirst()).keys();
        }
        int size = block.size();
        if (values.length < size) {
            values = new long[Math.min(CodeReader.BLOCK_ROWS, 2 * size)];
            products = new long[values.length];
        }
        Arrays.fill(values, 0, size, 0L);
        for (Polynomial.Monomial term : terms) {
            List<Integer> columns = term.columns();
            long coefficient = term.coefficient().longValue();
            long[] product = block.column(columns.getFirst()).keys();
            for (int i = 1; i < columns.size(); i++) {
                multiply(product, block.column(columns.get(i)).keys(), products, size);
                product = products;
            }
            addMultiple(values, product, coefficient, size);
        }
        return values;
    }

    BigInteger computeBig(RowBlock block, int row) {
        BigInteger value = BigInteger.ZERO;
        for (Polynomial.Monomial term : terms) {
            BigInteger product = term.coefficient();
            for (int column : term.columns()) {
                product = product.multiply(BigInteger.valueOf(block.key(column, row)));
            }
            value = value.add(product);
        }
        return value;
    }

    private static void multiply(long[] left, long[] right, long[] result, int size) {
        for (int row = 0; row < size; row++) {
            result[row] = left[row] * right[row];
        }
    }

    private static void addMultiple(long[] sums, long[] added, long factor, int size) {
        for (int row = 0; row < size; row++) {
            sums[row] += added[row] * factor;
        }
    }

    private boolean isOneColumn() {
        return terms.size() == 1
                && terms.getFirst().columns().size() == 1
                && terms.getFirst().coefficient().equals(BigInteger.ONE);
    }
}
