package io.bitgrove.index.internal.value;

import org.jspecify.annotations.Nullable;

/** Numbers distinct byte strings from 0, in the order in which they first come. */
public final class TextNumbering {
    /** A test of some bytes. */
    public interface Test {
        boolean passes(byte[] text, int from, int length);
    }

    private final TextList texts = new TextList(16, 256);

    /** 32 bits of a text's hash, then its number plus one; 0 is a free slot. */
    private long[] slots = new long[64];

    /** The text's number, which is the count of texts before the call if it is new. */
    public int add(byte[] text, int from, int length) {
        return addIf(text, from, length, null);
    }

    /** As {@link #add}, but a new text must pass any test that is given; −1 if it does not. */
    public int addIf(byte[] text, int from, int length, @Nullable Test test) {
        int hash = (int) TextList.hash(text, from, length);
        int slot = slotOf(hash, text, from, length);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        if (test != null && !test.passes(text, from, length)) {
            return -1;
        }
        texts.add(text, from, length);
        slots[slot] = ((long) hash << 32) | texts.size();
        if (2 * texts.size() > slots.length) {
            slots = doubled(slots);
        }
        return texts.size() - 1;
    }

    /** The text's number; −1 if it has none. */
    public int find(byte[] text, int from, int length) {
        return (int) slots[slotOf((int) TextList.hash(text, from, length), text, from, length)] - 1;
    }

    /** The number of an entry of another list. */
    public int add(TextList list, int entry) {
        return add(list.bytes(), list.start(entry), list.length(entry));
    }

    /** The texts, by number. */
    public TextList texts() {
        return texts;
    }

    /** The heap that it takes. */
    public long heapBytes() {
        return texts.heapBytes() + (long) Long.BYTES * slots.length;
    }

    private int slotOf(int hash, byte[] text, int from, int length) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0
                && ((int) (slots[slot] >>> 32) != hash || !texts.matches((int) slots[slot] - 1, text, from, length))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** A table of twice the size with the same entries, each of which has its hash in its upper half. */
    public static long[] doubled(long[] old) {
        long[] slots = new long[2 * old.length];
        int mask = slots.length - 1;
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
        return slots;
    }
}
