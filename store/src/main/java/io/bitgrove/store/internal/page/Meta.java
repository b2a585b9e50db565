package io.bitgrove.store.internal.page;

import java.nio.ByteBuffer;

/**
 * One of the two pages that LMDB's commits write in turn.
 *
 * <pre>
 * 16   u32 magic,  u32 format
 * 40   the tree of free pages:  u32 page size,  u16 flags,  u16 depth,  3 u64 page counts,  u64 entries,  u64 root
 * 88   the tree of values, likewise
 * 136  u64 last page in use,  u64 commit number
 * </pre>
 *
 * LMDB leaves the rest of the page alone, so that is where a {@link Seal} is.
 */
public record Meta(Tree free, Tree values, long lastPage, long commit) {
    static final int PAGE_SIZE = 40;
    static final int COMMIT = 144;
    static final int BYTES = 152;

    private static final int MAGIC = 0xBEEFC0DE;
    private static final int FREE = 40;
    private static final int VALUES = 88;
    private static final int LAST_PAGE = 136;

    /** Keeps every offset within a long. */
    private static final long MOST_PAGES = 1L << 44;

    /** The root of an empty tree is −1. */
    public record Tree(int flags, int depth, long entries, long root) {
        private static Tree at(ByteBuffer page, int offset) {
            return new Tree(
                    page.getChar(offset + 4),
                    page.getChar(offset + 6),
                    page.getLong(offset + 32),
                    page.getLong(offset + 40));
        }
    }

    static boolean isOne(ByteBuffer page) {
        return page.getInt(Page.HEADER) == MAGIC
                && page.getInt(Page.HEADER + 4) == 1
                && (page.getChar(Page.FLAGS) & Page.META) != 0;
    }

    static Meta of(ByteBuffer page, int number, int pageSize) {
        long lastPage = page.getLong(LAST_PAGE);
        if (!isOne(page) || page.getInt(PAGE_SIZE) != pageSize || lastPage < 1 || lastPage > MOST_PAGES) {
            throw new BadPageException(number, "is not a sound meta page");
        }
        return new Meta(Tree.at(page, FREE), Tree.at(page, VALUES), lastPage, page.getLong(COMMIT));
    }
}
