package io.bitgrove.index.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.IndexKind;
import io.bitgrove.index.IndexOptions;
import io.bitgrove.index.internal.segment.Bins;
import io.bitgrove.index.internal.segment.Part;
import io.bitgrove.index.internal.value.LongNumbering;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong orders, offsets and sizes in the stored bytes of dictionaries: small ones, and those that are read in place. */
class DictionaryCheckTest {
    private static final int BLOCK = 16;

    @ParameterizedTest
    @ValueSource(ints = {100, 70_000})
    void keysOutOfOrderAreFound(int count) {
        Specimen keys = keys(count);
        // The first keys of the blocks start at byte 8. Block 2 gets that of block 1.
        assertThat(keys.edited(Part.DICTIONARY, bytes -> bytes.putLong(24, bytes.getLong(16)))
                        .problems())
                .containsExactly("the dictionary is out of order at entry 32");
        // These zeros cover all of entry 1's distance from entry 0, whose own is 0 already.
        int distances = 8 + 8 * Math.ceilDiv(count, BLOCK);
        assertThat(keys.edited(Part.DICTIONARY, bytes -> bytes.put(distances, new byte[16]))
                        .problems())
                .containsExactly("the dictionary is out of order at entry 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 70_000})
    void wrongSizesOfKeysAreFound(int count) {
        Specimen keys = keys(count);
        for (int change : new int[] {-1, 1}) {
            // The count, the width, and the length of the part.
            assertFound(plus(keys, 0, change), "cannot hold");
            assertFound(plus(keys, 4, change), "cannot hold");
            assertFound(resized(keys, change), "cannot hold");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 5000})
    void textsOutOfOrderAreFound(int count) {
        Specimen texts = texts(count);
        ByteBuffer sound = view(texts);
        int table = offsetTable(sound);
        // Blocks 1 and 2 change places.
        int start = sound.getInt(table + 4);
        byte[] first = Arrays.copyOfRange(texts.bytes(Part.DICTIONARY), start, sound.getInt(table + 8));
        byte[] second =
                Arrays.copyOfRange(texts.bytes(Part.DICTIONARY), start + first.length, sound.getInt(table + 12));
        Specimen swapped = texts.edited(
                Part.DICTIONARY,
                bytes -> bytes.put(start, second)
                        .put(start + second.length, first)
                        .putInt(table + 8, start + second.length));
        assertThat(swapped.problems()).containsExactly("the dictionary is out of order at entry 32");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 5000})
    void everyWrongOffsetOfTextsIsFound(int count) {
        Specimen texts = texts(count);
        int table = offsetTable(view(texts));
        int blocks = Math.ceilDiv(count, BLOCK);
        for (int block : new int[] {0, 1, blocks / 2, blocks - 1, blocks}) {
            for (int change : new int[] {-1, 1, -40, 40, 1 << 30, Integer.MIN_VALUE}) {
                assertFound(plus(texts, table + 4 * block, change), "the dictionary");
            }
        }
        // Every text can still be read from these two.
        assertFound(resized(texts, 1), "the offsets do not cover just the bytes that follow them");
        assertFound(
                plus(resized(texts, 1), table + 4 * blocks, 1),
                "block " + (blocks - 1) + " has bytes after its last text");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 5000})
    void wrongSizesOfTextsAreFound(int count) {
        Specimen texts = texts(count);
        ByteBuffer sound = view(texts);
        int firstText = sound.getInt(offsetTable(sound));
        for (int change : new int[] {-1, 1}) {
            // The texts, their bytes, the symbols, the first symbol's length, and the first text's shared and own
            // codes.
            for (int field : new int[] {0, 4, 8, 12, firstText, firstText + 1}) {
                assertFound(plus(texts, field, change), "the dictionary");
            }
            assertFound(resized(texts, change), "the dictionary");
        }
    }

    @Test
    void anEntryThatNoRowHasIsFound() {
        IndexOptions noIndex = IndexOptions.defaults().withIndex(IndexKind.SLICED);
        Specimen withoutMiddle = Specimen.of(
                ColumnType.BIGINT, noIndex, 90, row -> List.of(0, 1, 3).get(row % 3));
        assertThat(withoutMiddle.header().maxCode()).isEqualTo(3);
        Specimen keys = Specimen.of(ColumnType.BIGINT, noIndex, 90, row -> 1L << (row % 4 * 10));
        Specimen texts = Specimen.of(ColumnType.VARCHAR, noIndex, 90, row -> "text " + row % 4);
        for (Specimen column : List.of(keys, texts)) {
            assertThat(sound(column)
                            .with(Part.CODES, withoutMiddle.bytes(Part.CODES))
                            .problems())
                    .contains("no row has entry 2 of the dictionary");
        }
    }

    @Test
    void aTagThatNoRowHasIsFound() {
        Specimen two = Specimen.of(ColumnType.TAGS, IndexOptions.defaults(), 1, _ -> List.of("a", "b"));
        Specimen three = Specimen.of(ColumnType.TAGS, IndexOptions.defaults(), 1, _ -> List.of("a", "b", "c"));
        long[] codes = {0, 1, 2};
        Specimen withSpareTag = two.with(Part.TAGS, three.bytes(Part.TAGS))
                .with(Part.BINS, Bins.encode(codes, codes, new int[] {1, 2, 2}));
        assertThat(withSpareTag.problems()).containsExactly("no row has tag 2");
    }

    private static Specimen keys(int count) {
        return sound(Specimen.of(ColumnType.BIGINT, IndexOptions.defaults(), count, LongNumbering::mix));
    }

    private static Specimen texts(int count) {
        return sound(Specimen.of(
                ColumnType.VARCHAR, IndexOptions.defaults(), count, row -> "page/" + LongNumbering.mix(row)));
    }

    private static Specimen sound(Specimen column) {
        assertThat(column.problems()).isEmpty();
        return column;
    }

    private static ByteBuffer view(Specimen column) {
        return ByteBuffer.wrap(column.bytes(Part.DICTIONARY)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** It follows three counts, and 9 bytes for each symbol. */
    private static int offsetTable(ByteBuffer texts) {
        return 12 + 9 * texts.getInt(8);
    }

    private static Specimen plus(Specimen column, int offset, int change) {
        return column.edited(Part.DICTIONARY, bytes -> bytes.putInt(offset, bytes.getInt(offset) + change));
    }

    private static Specimen resized(Specimen column, int change) {
        byte[] bytes = column.bytes(Part.DICTIONARY);
        return column.with(Part.DICTIONARY, Arrays.copyOf(bytes, bytes.length + change));
    }

    private static void assertFound(Specimen column, String phrase) {
        assertThat(column.problems()).singleElement().asString().contains(phrase);
    }
}
