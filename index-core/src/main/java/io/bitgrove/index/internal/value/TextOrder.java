package io.bitgrove.index.internal.value;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Sorts byte strings, four bytes at a time, as primitive longs: no comparator and no object per string. */
public final class TextOrder {
    private static final int BYTES_PER_PASS = 4;
    private static final int ENTRY_BITS = 28;
    private static final long ENTRY_MASK = (1L << ENTRY_BITS) - 1;

    /** Up to this many texts are compared whole. */
    private static final int FEW = 8;

    private record Tie(int from, int to, int depth) {}

    private TextOrder() {}

    /** The entries of a list, in ascending order of their unsigned bytes. */
    public static int[] of(TextList texts) {
        long[] keys = new long[texts.size()];
        Arrays.setAll(keys, entry -> entry);
        Deque<Tie> ties = new ArrayDeque<>();
        ties.push(new Tie(0, keys.length, 0));
        while (!ties.isEmpty()) {
            Tie tie = ties.pop();
            if (tie.to() - tie.from() <= FEW) {
                insertionSort(texts, keys, tie);
                continue;
            }
            int depth = tie.depth() + sharedLength(texts, keys, tie);
            for (int i = tie.from(); i < tie.to(); i++) {
                keys[i] = sortKey(texts, (int) (keys[i] & ENTRY_MASK), depth);
            }
            Arrays.sort(keys, tie.from(), tie.to());
            int start = tie.from();
            for (int i = start + 1; i <= tie.to(); i++) {
                if (i == tie.to() || keys[i] >>> ENTRY_BITS != keys[start] >>> ENTRY_BITS) {
                    // Texts that have tied up to their ends are equal.
                    if (i - start > 1 && ((keys[start] >>> ENTRY_BITS) & 7) == BYTES_PER_PASS) {
                        ties.push(new Tie(start, i, depth + BYTES_PER_PASS));
                    }
                    start = i;
                }
            }
        }
        int[] order = new int[keys.length];
        Arrays.setAll(order, rank -> (int) (keys[rank] & ENTRY_MASK));
        return order;
    }

    private static void insertionSort(TextList texts, long[] keys, Tie tie) {
        for (int i = tie.from() + 1; i < tie.to(); i++) {
            long key = keys[i];
            int place = i;
            for (;
                    place > tie.from()
                            && texts.compare((int) (keys[place - 1] & ENTRY_MASK), texts, (int) (key & ENTRY_MASK)) > 0;
                    place--) {
                keys[place] = keys[place - 1];
            }
            keys[place] = key;
        }
    }

    /** The number of further bytes that all the tied texts share, which need no pass. */
    private static int sharedLength(TextList texts, long[] keys, Tie tie) {
        int first = (int) (keys[tie.from()] & ENTRY_MASK);
        int start = texts.start(first) + tie.depth();
        int shared = texts.length(first) - tie.depth();
        for (int i = tie.from() + 1; i < tie.to() && shared > 0; i++) {
            int entry = (int) (keys[i] & ENTRY_MASK);
            int mismatch = Arrays.mismatch(
                    texts.bytes(),
                    start,
                    start + shared,
                    texts.bytes(),
                    texts.start(entry) + tie.depth(),
                    texts.start(entry + 1));
            shared = mismatch < 0 ? shared : mismatch;
        }
        return shared;
    }

    /** Four bytes padded with zeros, then how many of them are real, so that "a" sorts before "a\0"; then the entry. */
    private static long sortKey(TextList texts, int entry, int depth) {
        int real = Math.min(BYTES_PER_PASS, texts.length(entry) - depth);
        long key = 0;
        for (int i = 0; i < BYTES_PER_PASS; i++) {
            key = (key << Byte.SIZE)
                    | (i < real ? Byte.toUnsignedInt(texts.bytes()[texts.start(entry) + depth + i]) : 0);
        }
        return (((key << 3) | real) << ENTRY_BITS) | entry;
    }
}
