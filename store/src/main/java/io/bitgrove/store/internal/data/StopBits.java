package io.bitgrove.store.internal.data;

import io.bitgrove.index.internal.bytes.ByteReader;
import io.bitgrove.index.internal.bytes.ByteWriter;

/**
 * Signed numbers in the stop-bit encoding of Chronicle Bytes: seven bits to a byte, the lowest first, with the top bit
 * set if another byte follows. A negative number is written as its complement, followed by a zero byte. So 300 is
 * {@code AC 02}, and -301 is {@code AC 82 00}.
 *
 * <p>Chronicle's own classes are not used, since they log an error in any JVM that has not opened the JDK to them.
 */
public final class StopBits {
    private static final int MORE = 0x80;

    private StopBits() {}

    public static void write(ByteWriter out, long number) {
        if (number >= 0) {
            out.writeVarLong(number);
            return;
        }
        long rest = ~number;
        do {
            out.writeByte((int) rest | MORE);
            rest >>>= 7;
        } while (rest != 0);
        out.writeByte(0);
    }

    /** Malformed bytes throw a {@link RuntimeException}. */
    public static long read(ByteReader in) {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            int group = in.readByte();
            if (group == 0 && shift > 0) {
                return ~bits;
            }
            if (shift == Long.SIZE - 1) {
                throw new IllegalArgumentException("a number has more than 63 bits");
            }
            bits |= (long) (group & ~MORE) << shift;
            if (group < MORE) {
                return bits;
            }
        }
    }
}
