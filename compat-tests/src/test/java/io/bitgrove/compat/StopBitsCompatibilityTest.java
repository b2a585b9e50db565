package io.bitgrove.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;
import io.bitgrove.store.internal.data.StopBits;
import java.util.HexFormat;
import java.util.SplittableRandom;
import net.openhft.chronicle.bytes.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The log's numbers have the bytes that Chronicle Bytes gives them. */
class StopBitsCompatibilityTest {
    @Test
    void numbersOfEveryLengthAndSignHaveChroniclesBytes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int shift = 0; shift < Long.SIZE; shift++) {
            for (long number : new long[] {1L << shift, (1L << shift) - 1, random.nextLong() >>> shift}) {
                assertSameBytes(number);
                assertSameBytes(~number);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "80", "ffffffffffffffffff01", "ffffffffffffffffff8000"})
    void aNumberThatIsCutShortOrTooLongIsRefused(String hex) {
        ByteReader in = new ByteReader(HexFormat.of().parseHex(hex), 0);
        assertThatThrownBy(() -> StopBits.read(in))
                .isInstanceOfAny(IllegalArgumentException.class, IndexOutOfBoundsException.class);
    }

    private static void assertSameBytes(long number) {
        Bytes<byte[]> theirs = Bytes.allocateElasticOnHeap(16);
        byte[] expected = theirs.writeStopBit(number).toByteArray();
        theirs.releaseLast();
        ByteWriter ours = new ByteWriter();
        StopBits.write(ours, number);
        assertThat(ours.toArray()).as("%d", number).isEqualTo(expected);
        ByteReader in = new ByteReader(expected, 0);
        assertThat(StopBits.read(in)).isEqualTo(number);
        assertThat(in.remaining()).isZero();
    }
}
