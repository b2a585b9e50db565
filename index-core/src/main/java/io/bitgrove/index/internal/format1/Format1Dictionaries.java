package io.bitgrove.index.internal.format1;

import io.bitgrove.index.BitgroveException;
import io.bitgrove.index.internal.bytes.AscendingKeys;
import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.dictionary.KeyDictionary;
import io.bitgrove.index.internal.dictionary.TextDictionary;
import io.bitgrove.index.internal.value.TextList;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/**
 * Converts format 1's dictionaries, which cannot be read in place. Keys are {@link AscendingKeys}. Texts are, in varints:
 * their count, their total bytes, and then for each the bytes shared with the one before, the bytes that follow, and those bytes.
 */
public final class Format1Dictionaries {
    /** Texts that claim to be more than so many times their stored size are measured before room is made for them. */
    private static final int TRUSTED_EXPANSION = 16;

    private Format1Dictionaries() {}

    /** The same dictionary, as {@link TextDictionary} or {@link KeyDictionary} reads it. */
    public static byte[] convert(MemorySegment bytes, boolean isText) {
        if (!isText) {
            return KeyDictionary.encode(AscendingKeys.decode(bytes));
        }
        TextList texts = decodeTexts(bytes);
        return TextDictionary.encode(texts, IntStream.range(0, texts.size()).toArray(), false);
    }

    private static TextList decodeTexts(MemorySegment bytes) {
        ByteReader in = new ByteReader(bytes);
        int count = AscendingKeys.readCount(in, bytes);
        int total = in.readVarInt();
        if (total < 0 || total > TRUSTED_EXPANSION * bytes.byteSize()) {
            checkExpansion(bytes);
        }
        TextList texts = new TextList(count, total);
        int previous = 0;
        for (int i = 0; i < count; i++) {
            int shared = in.readVarInt();
            int rest = in.readVarInt();
            int start = texts.start(i);
            checkLengths(shared, rest, start - previous, total - start);
            texts.reserve(shared + rest);
            System.arraycopy(texts.bytes(), previous, texts.bytes(), start, shared);
            in.read(texts.bytes(), start + shared, rest);
            previous = start;
        }
        checkTotal(texts.start(count), total);
        return texts;
    }

    /** Shared prefixes let sound texts be far larger than their bytes, so only adding them up tells a false total. */
    private static void checkExpansion(MemorySegment bytes) {
        ByteReader in = new ByteReader(bytes);
        int count = in.readVarInt();
        int total = in.readVarInt();
        byte[] skipped = new byte[(int) bytes.byteSize()];
        int length = 0;
        int sum = 0;
        for (int i = 0; i < count; i++) {
            int shared = in.readVarInt();
            int rest = in.readVarInt();
            checkLengths(shared, rest, length, total - sum);
            in.read(skipped, 0, rest);
            length = shared + rest;
            sum += length;
        }
        checkTotal(sum, total);
        if (total > Runtime.getRuntime().maxMemory() / 2) {
            throw new BitgroveException(
                    "a dictionary expands to " + (total >> 20) + " MiB, over half of the heap; raise -Xmx to read it");
        }
    }

    private static void checkLengths(int shared, int rest, int previousLength, int room) {
        if (shared < 0 || shared > previousLength || rest < 0 || (long) shared + rest > room) {
            throw new IllegalArgumentException("a text has an impossible length");
        }
    }

    private static void checkTotal(int found, int recorded) {
        if (found != recorded) {
            throw new IllegalArgumentException("the texts have " + found + " bytes, not the " + recorded + " recorded");
        }
    }
}
