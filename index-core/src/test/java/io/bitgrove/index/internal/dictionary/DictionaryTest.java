package io.bitgrove.index.internal.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import io.bitgrove.index.internal.function.LikePattern;
import io.bitgrove.index.internal.segment.KeyCoding;
import io.bitgrove.index.internal.tree.Expression;
import io.bitgrove.index.internal.tree.Place;
import io.bitgrove.index.internal.value.Keys;
import io.bitgrove.index.internal.value.RangeSet;
import io.bitgrove.index.internal.value.TextList;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dictionaries that are read in place, against sorted lists. */
class DictionaryTest {
    private static final String[] PIECES = {
        "a", "ab", "abab", "/video/", "Hotel", "é", "İ", "\u212A", "k", "\0", "😀", "https://example.com/"
    };

    private final Random random = new Random(Long.getLong("bitgrove.seed", 1));

    @ParameterizedTest
    @CsvSource({"0, 3", "1, 3", "17, 3", "6000, 8", "300, 400"})
    void everyTextIsReadBackInAnyOrderAndFound(int count, int mostPieces) {
        List<byte[]> texts = texts(count, mostPieces);
        TextDictionary dictionary = dictionaryOf(texts);
        TextReader reader = dictionary.reader();
        assertThat(dictionary.size()).isEqualTo(texts.size());
        for (int i = 0; i < 2 * texts.size(); i++) {
            int code = i < texts.size() ? i : random.nextInt(texts.size());
            byte[] text = texts.get(code);
            assertThat(reader.seek(code).toArray()).isEqualTo(text);
            assertThat(dictionary.countBelow(text)).isEqualTo(code);
            assertThat(dictionary.countBelow(Arrays.copyOf(text, text.length + 1)))
                    .isEqualTo(code + 1);
        }
    }

    @Test
    void anAutomatonAcceptsWhatARegularExpressionDoes() {
        List<byte[]> texts = texts(3000, 8);
        TextDictionary dictionary = dictionaryOf(texts);
        int tried = 0;
        for (int round = 0; round < 300; round++) {
            boolean anyCase = round % 3 == 0;
            String pattern = IntStream.range(0, random.nextInt(6))
                            .mapToObj(_ -> random.nextInt(3) == 0 ? "%" : PIECES[random.nextInt(PIECES.length)])
                            .collect(Collectors.joining())
                    + (round % 2 == 0 ? "%" : "");
            Expression.Literal literal = new Expression.Literal(pattern, Place.NOWHERE);
            ByteAutomaton automaton = LikePattern.of(
                            pattern, new Expression.Like(literal, literal, null, anyCase, Place.NOWHERE))
                    .automatonFor(dictionary);
            if (automaton == null) {
                continue;
            }
            tried++;
            Pattern expected =
                    Pattern.compile(fold(pattern, anyCase).replace(".", "\\.").replace("%", ".*"), Pattern.DOTALL);
            int from = random.nextInt(40);
            RangeSet accepted = dictionary.accepted(automaton, from, texts.size() - 5);
            for (int code = 0; code < texts.size(); code++) {
                String text = new String(texts.get(code), StandardCharsets.UTF_8);
                if (accepted.contains(code)
                        != (code >= from
                                && code < texts.size() - 5
                                && expected.matcher(fold(text, anyCase)).matches())) {
                    throw new AssertionError(text + (anyCase ? " ILIKE " : " LIKE ") + pattern);
                }
            }
        }
        assertThat(tried).isGreaterThan(200);
    }

    @ParameterizedTest
    @CsvSource({"1, 64", "5, 64", "1000, 12", "1000, 57", "1000, 62", "70000, 64"})
    void everyKeyIsReadBackAndFound(int count, int bits) {
        long[] keys = random.longs(count)
                .map(key -> key >> (Long.SIZE - bits))
                .sorted()
                .distinct()
                .toArray();
        KeyDictionary dictionary = new KeyDictionary(MemorySegment.ofArray(KeyDictionary.encode(keys)));
        assertThat(dictionary.toArray()).isEqualTo(keys);
        RangeSet.Builder wanted = new RangeSet.Builder();
        random.longs(200)
                .map(key -> key % 2 == 0 ? keys[Math.floorMod(key, keys.length)] : key >> (Long.SIZE - bits))
                .sorted()
                .forEach(key -> wanted.add(Keys.flipSign(key), Keys.flipSign(key) + (key & 3)));
        for (RangeSet set : List.of(wanted.build(), wanted.build().not())) {
            assertThat(new KeyCoding.Stored(dictionary).codes(set)).isEqualTo(new KeyCoding.Listed(keys).codes(set));
        }
    }

    @Test
    void aByteIsFoundInASymbolOfAnyLength() {
        TextList list = new TextList(0, 0);
        list.add(new byte[] {'a'}, 0, 1);
        byte[] bytes = TextDictionary.encode(list, new int[] {0}, false);
        // The one symbol's length is at byte 12. It becomes "ab", with a "c" that lies past its end.
        System.arraycopy(new byte[] {2, 'a', 'b', 'c'}, 0, bytes, 12, 4);
        TextDictionary dictionary = new TextDictionary(MemorySegment.ofArray(bytes));
        assertThat(IntStream.range(0, 256).filter(dictionary::hasByte)).containsExactly((int) 'a', (int) 'b');
    }

    private static String fold(String text, boolean anyCase) {
        return anyCase
                ? text.codePoints()
                        .map(Character::toLowerCase)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining())
                : text;
    }

    private List<byte[]> texts(int count, int mostPieces) {
        Set<byte[]> texts = new TreeSet<>(Arrays::compareUnsigned);
        for (int i = 0; i < count; i++) {
            texts.add(random.ints(random.nextInt(mostPieces), 0, PIECES.length)
                    .mapToObj(piece -> PIECES[piece])
                    .collect(Collectors.joining())
                    .getBytes(StandardCharsets.UTF_8));
        }
        return List.copyOf(texts);
    }

    private static TextDictionary dictionaryOf(List<byte[]> texts) {
        TextList list = new TextList(0, 0);
        texts.forEach(text -> list.add(text, 0, text.length));
        return new TextDictionary(MemorySegment.ofArray(
                TextDictionary.encode(list, IntStream.range(0, texts.size()).toArray(), true)));
    }
}
