package io.bitgrove.store.internal.page;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Checks all that LMDB takes on trust when it writes: that both trees are well formed, and that every page is used or
 * free, exactly once. A wrong list of free pages would have it overwrite values.
 */
public final class TreeCheck {
    private static final int INTEGER_KEYS = 8;

    /** The flags that change how a tree is read. The free tree's others are the environment's. */
    private static final int TREE_FLAGS = 0xFF;

    /** More pages than the file has can have been given out and freed in one commit, but not so many more. */
    private static final long MOST_UNWRITTEN_PAGES = 1 << 24;

    private final PageFile file;
    private final Meta meta;
    private final int keyLength;
    private final BitSet seen = new BitSet();

    private boolean inFreeTree;
    private long entries;

    private TreeCheck(PageFile file, Meta meta, int keyLength) {
        this.file = file;
        this.meta = meta;
        this.keyLength = keyLength;
    }

    /** Throws {@link BadPageException} at the first fault. Every key of a value must have this length. */
    public static void run(PageFile file, Meta meta, int keyLength) {
        long most = Math.min(Integer.MAX_VALUE - 1, file.length() / file.pageSize() + MOST_UNWRITTEN_PAGES);
        if (meta.lastPage() > most
                || meta.values().flags() != 0
                || (meta.free().flags() & TREE_FLAGS) != INTEGER_KEYS) {
            throw new BadPageException(meta.commit() & 1, "is not a sound meta page");
        }
        // LMDB compares the two numbers unsigned, and of equal ones takes the first page: it could build on the older.
        if (file.meta(meta.commit() + 1).commit() != meta.commit() - 1 && file.lastWritten() == meta.commit()) {
            throw new BadPageException(~meta.commit() & 1, "has the number of a wrong commit");
        }
        TreeCheck check = new TreeCheck(file, meta, keyLength);
        check.tree(meta.values());
        check.inFreeTree = true;
        check.tree(meta.free());
        int lost = check.seen.nextClearBit(2);
        if (lost <= meta.lastPage()) {
            throw new BadPageException(lost, "is neither in use nor free");
        }
    }

    private void tree(Meta.Tree tree) {
        entries = 0;
        boolean empty = tree.root() == -1;
        if (!empty && tree.depth() <= PageFile.MAX_DEPTH) {
            page(tree.root(), tree.depth(), null, null);
        }
        if (entries != tree.entries() || empty != (tree.depth() == 0) || tree.depth() > PageFile.MAX_DEPTH) {
            throw new BadPageException(meta.commit() & 1, "has the wrong size of a tree");
        }
    }

    /** The keys in and under a page run from {@code low} up to but excluding {@code high}. */
    private void page(long number, int depth, byte @Nullable [] low, byte @Nullable [] high) {
        boolean isLeaf = depth <= 1;
        Page page = file.page(meta, number, isLeaf);
        claim(number, 1);
        page.requirePacked();
        page.require(isLeaf || inFreeTree || page.size() > 1, "has too few nodes");
        byte[][] keys = new byte[page.size()][];
        byte[] previous = low;
        for (int index = isLeaf ? 0 : 1; index < keys.length; index++) {
            byte[] key = sortable(page, index);
            boolean follows = previous == null || Arrays.compareUnsigned(previous, key) < (index == 0 ? 1 : 0);
            page.require(follows && (high == null || Arrays.compareUnsigned(key, high) < 0), "has keys out of order");
            keys[index] = key;
            previous = key;
        }
        for (int index = 0; index < keys.length; index++) {
            if (isLeaf) {
                value(page, page.value(index));
            } else {
                page(
                        page.child(index),
                        depth - 1,
                        index == 0 ? low : keys[index],
                        index + 1 < keys.length ? keys[index + 1] : high);
            }
        }
    }

    /** The free tree's keys are the little-endian numbers of the commits that freed the pages. */
    private byte[] sortable(Page page, int index) {
        byte[] key = page.key(index);
        page.require(key.length == (inFreeTree ? Long.BYTES : keyLength), "has a key of the wrong length");
        if (inFreeTree) {
            ByteBuffer number = ByteBuffer.wrap(key);
            long commit = Long.reverseBytes(number.getLong(0));
            page.require(commit > 0 && commit <= meta.commit(), "lists pages that a wrong commit freed");
            number.putLong(0, commit);
        }
        return key;
    }

    private void value(Page leaf, Place place) {
        entries++;
        if (place instanceof Place.OwnPages large) {
            long first = large.firstPage();
            PageFile.requireWithin(meta, first, 1);
            ByteBuffer header = file.bytes(first * file.pageSize(), Page.HEADER);
            int pages = header.getInt(Page.FLAGS + 2);
            if (header.getLong(0) != first
                    || header.getChar(Page.FLAGS) != Page.LARGE_VALUE
                    || pages < file.pagesFor(large)) {
                throw new BadPageException(first, "has a wrong header");
            }
            claim(first, pages);
            file.bytes((first + pages) * file.pageSize() - 1, 1);
        }
        if (inFreeTree) {
            freePages(
                    leaf,
                    ByteBuffer.wrap(file.copy(place))
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .asLongBuffer());
        }
    }

    /** A count, then so many pages, descending. */
    private void freePages(Page leaf, LongBuffer list) {
        leaf.require(
                list.limit() > 0 && list.get(0) >= 0 && list.get(0) < list.limit(), "has a wrong list of free pages");
        for (int i = 1; i <= list.get(0); i++) {
            leaf.require(i == 1 || list.get(i) < list.get(i - 1), "has free pages out of order");
            claim(list.get(i), 1);
        }
    }

    private void claim(long first, int count) {
        PageFile.requireWithin(meta, first, count);
        for (int page = (int) first; page < first + count; page++) {
            if (seen.get(page)) {
                throw new BadPageException(page, "is in use twice, or both in use and free");
            }
            seen.set(page);
        }
    }
}
