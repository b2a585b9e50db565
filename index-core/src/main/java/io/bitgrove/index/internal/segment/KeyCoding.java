package io.bitgrove.index.internal.segment;

import io.bitgrove.index.internal.dictionary.KeyDictionary;
import io.bitgrove.index.internal.value.DecimalDoubles;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import java.util.Arrays;

/** The correspondence between the keys of a column in a segment and their codes. */
public sealed interface KeyCoding {
    long key(long code);

    /** The keys of so many codes. */
    void keys(long[] codes, int count, long[] keys);

    /** The codes of those keys in a set that the segment could hold. The set has its keys' signs flipped. */
    RangeSet codes(RangeSet keys);

    /** Code {@code c} stands for {@code minKey + c * step}. */
    record Stepped(long minKey, long maxKey, long step) implements KeyCoding {
        @Override
        public long key(long code) {
            return minKey + code * step;
        }

        @Override
        public void keys(long[] codes, int count, long[] keys) {
            // Without AVX-512, a multiplication of longs takes several instructions.
            for (int i = 0; i < count; i++) {
                keys[i] = minKey + (step == 1 ? codes[i] : codes[i] * step);
            }
        }

        @Override
        public RangeSet codes(RangeSet keys) {
            long origin = Keys.flipSign(minKey);
            RangeSet present = keys.within(origin, Keys.flipSign(maxKey));
            RangeSet.Builder codes = new RangeSet.Builder();
            for (int range = 0; range < present.size(); range++) {
                long distance = present.first(range) - origin;
                long first = distance == 0 ? 0 : Long.divideUnsigned(distance - 1, step) + 1;
                codes.add(first, Long.divideUnsigned(present.last(range) - origin, step));
            }
            return codes.build();
        }
    }

    /** Code {@code c} stands for the double of {@code units.key(c)} {@link DecimalDoubles units}. */
    record Decimal(Stepped units, int scale) implements KeyCoding {
        @Override
        public long key(long code) {
            return DecimalDoubles.key(units.key(code), scale);
        }

        @Override
        public void keys(long[] codes, int count, long[] keys) {
            for (int i = 0; i < count; i++) {
                keys[i] = key(codes[i]);
            }
        }

        @Override
        public RangeSet codes(RangeSet keys) {
            long maxCode = (units.maxKey - units.minKey) / units.step;
            RangeSet present = keys.within(Keys.flipSign(key(0)), Keys.flipSign(key(maxCode)));
            RangeSet.Builder codes = new RangeSet.Builder();
            for (int range = 0; range < present.size(); range++) {
                long first = countBelow(Keys.flipSign(present.first(range)));
                long end = countBelow(Keys.flipSign(present.last(range)) + 1);
                if (first < end) {
                    codes.add(first, end - 1);
                }
            }
            return codes.build();
        }

        /** For a key from the smallest to just past the largest. Rounding leaves it less than a unit to go. */
        private long countBelow(long key) {
            long code = Math.max(0, (DecimalDoubles.units(key, scale) - 1 - units.minKey) / units.step);
            while (key(code) < key) {
                code++;
            }
            return code;
        }
    }

    /** Code {@code c} stands for {@code sorted[c]}. */
    record Listed(long[] sorted) implements KeyCoding {
        @Override
        public long key(long code) {
            return sorted[(int) code];
        }

        @Override
        public void keys(long[] codes, int count, long[] keys) {
            for (int i = 0; i < count; i++) {
                keys[i] = sorted[(int) codes[i]];
            }
        }

        @Override
        public RangeSet codes(RangeSet keys) {
            RangeSet present = keys.within(Keys.flipSign(sorted[0]), Keys.flipSign(sorted[sorted.length - 1]));
            RangeSet.Builder codes = new RangeSet.Builder();
            for (int range = 0; range < present.size(); range++) {
                int first = Arrays.binarySearch(sorted, Keys.flipSign(present.first(range)));
                int last = Arrays.binarySearch(sorted, Keys.flipSign(present.last(range)));
                codes.addBefore(first < 0 ? ~first : first, last < 0 ? ~last : last + 1);
            }
            return codes.build();
        }
    }

    /** Code {@code c} stands for entry {@code c} of a dictionary that is read in place. */
    record Stored(KeyDictionary dictionary) implements KeyCoding {
        @Override
        public long key(long code) {
            return dictionary.key((int) code);
        }

        @Override
        public void keys(long[] codes, int count, long[] keys) {
            for (int i = 0; i < count; i++) {
                keys[i] = dictionary.key((int) codes[i]);
            }
        }

        @Override
        public RangeSet codes(RangeSet keys) {
            RangeSet.Builder codes = new RangeSet.Builder();
            int end = 0;
            for (int range = 0; range < keys.size() && end < dictionary.size(); range++) {
                int stride = (dictionary.size() - end) / (keys.size() - range) + 1;
                int first = countBelow(Keys.flipSign(keys.first(range)), end, stride);
                end = keys.last(range) == RangeSet.MAX
                        ? dictionary.size()
                        : countBelow(Keys.flipSign(keys.last(range)) + 1, first, 1);
                codes.addBefore(first, end);
            }
            return codes.build();
        }

        /** It gallops from a code that is known not to be past the answer, starting with a stride. */
        private int countBelow(long key, int from, int firstStride) {
            int low = from;
            int stride = firstStride;
            for (; stride < dictionary.size() - low && dictionary.key(low + stride) < key; stride *= 2) {
                low += stride;
            }
            for (int high = Math.min(dictionary.size(), low + stride); low < high; ) {
                int middle = (low + high) >>> 1;
                if (dictionary.key(middle) < key) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }
}
