package io.bitgrove.index.internal.probe;

import io.bitgrove.codecs.internal.kernel.ProbeBuffer;
import io.bitgrove.codecs.internal.kernel.ProbeHash;
import io.bitgrove.codecs.internal.kernel.ProbeKernels;
import java.util.Arrays;

/**
 * An immutable hash table of longs with linear probing. A small one is a quarter full, and a large one half full.
 *
 * <p>A free slot holds the first key, which has no slot of its own: the search for it ends at a free slot and finds it
 * there. So no value is reserved. Searches do not wrap around; the array instead ends with a free slot.
 */
public final class LongTable {
    /** Each key gets two slots, and two more until the extra ones take 512 KiB. */
    private static final int MAX_EXTRA_SLOTS = 1 << 16;

    /** The slots after the last home slot. As many again are added whenever a key takes the last one. */
    private static final int TAIL_SLOTS = 16;

    private final long[] slots;
    private final int homeSlots;
    private final long free;

    /** There must be at least one key. They may repeat. */
    public LongTable(long[] keys) {
        homeSlots = Math.toIntExact(homeSlotsFor(keys.length));
        free = keys[0];
        long[] filled = extended(new long[0], homeSlots + TAIL_SLOTS, free);
        for (long key : keys) {
            int slot = homeSlot(key);
            while (filled[slot] != free && filled[slot] != key) {
                slot++;
            }
            filled[slot] = key;
            if (slot == filled.length - 1) {
                filled = extended(filled, filled.length + TAIL_SLOTS, free);
            }
        }
        slots = filled;
    }

    static long homeSlotsFor(int keys) {
        return 2L * keys + Math.min(2L * keys, MAX_EXTRA_SLOTS);
    }

    private static long[] extended(long[] slots, int length, long free) {
        long[] longer = Arrays.copyOf(slots, length);
        Arrays.fill(longer, slots.length, length, free);
        return longer;
    }

    /** Every key is in here, the first many times. The array must not be changed; its last slot is free. */
    public long[] slots() {
        return slots;
    }

    /** Where the search for a key starts. */
    public int homeSlot(long key) {
        return ProbeHash.bucket(ProbeHash.of(key), homeSlots);
    }

    /** Whether the key is in a slot from {@code firstSlot} up to the next free one. */
    public boolean search(long key, int firstSlot) {
        int slot = firstSlot;
        while (slots[slot] != key && slots[slot] != free) {
            slot++;
        }
        return slots[slot] == key;
    }

    /** Of the bits that are set for a batch, clears those whose keys are not in the table. */
    public void keepMembers(long[] keys, int count, long[] bits, ProbeKernels kernels) {
        ProbeBuffer buffer = new ProbeBuffer();
        // The keys of words that are not full wait here until there are 64 of them.
        long[] waiting = new long[2 * ProbeKernels.KEYS];
        int[] positions = new int[waiting.length];
        int waitingCount = 0;
        for (int from = 0; from < count; from += Long.SIZE) {
            long word = bits[from >>> 6];
            if (word == -1L) {
                bits[from >>> 6] = find(keys, from, kernels, buffer);
                continue;
            }
            for (; word != 0; word &= word - 1) {
                int position = from + Long.numberOfTrailingZeros(word);
                positions[waitingCount] = position;
                waiting[waitingCount++] = keys[position];
            }
            if (waitingCount >= ProbeKernels.KEYS) {
                waitingCount -= ProbeKernels.KEYS;
                clear(~find(waiting, waitingCount, kernels, buffer), positions, waitingCount, bits);
            }
        }
        if (waitingCount > 0) {
            clear(~find(waiting, 0, kernels, buffer) & ((1L << waitingCount) - 1), positions, 0, bits);
        }
    }

    /** Tests 64 keys. The kernel settles most of them at their home slots, and the rest are searched one by one. */
    private long find(long[] keys, int from, ProbeKernels kernels, ProbeBuffer buffer) {
        long found = kernels.testHomeSlots(slots, homeSlots, free, keys, from, buffer);
        for (long collided = buffer.collided(); collided != 0; collided &= collided - 1) {
            int i = Long.numberOfTrailingZeros(collided);
            found |= (search(keys[from + i], buffer.homeSlot(i) + 1) ? 1L : 0L) << i;
        }
        return found;
    }

    /** For each bit {@code i} of {@code absent}, clears the bit at {@code positions[from + i]}. */
    private static void clear(long absent, int[] positions, int from, long[] bits) {
        for (long rest = absent; rest != 0; rest &= rest - 1) {
            int position = positions[from + Long.numberOfTrailingZeros(rest)];
            bits[position >>> 6] &= ~(1L << position);
        }
    }
}
