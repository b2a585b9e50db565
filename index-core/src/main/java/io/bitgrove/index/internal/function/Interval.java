package io.bitgrove.index.internal.function;

import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.text.ValueText;
import io.bitgrove.index.internal.value.Keys;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** A length of time: some months, which differ in length, and then a fixed number of microseconds. */
public record Interval(long months, long micros) {
    /** The unit that a name such as {@code day}, {@code days} or {@code min} stands for; null if there is none. */
    public static @Nullable Interval unit(String name) {
        return switch (Names.fold(name)) {
            case "microsecond", "microseconds", "us" -> new Interval(0, 1);
            case "millisecond", "milliseconds", "ms" -> new Interval(0, 1000);
            case "second", "seconds", "sec", "secs", "s" -> new Interval(0, Times.SECOND);
            case "minute", "minutes", "min", "mins", "m" -> new Interval(0, Times.MINUTE);
            case "hour", "hours", "hr", "hrs", "h" -> new Interval(0, Times.HOUR);
            case "day", "days", "d" -> new Interval(0, Times.DAY);
            case "week", "weeks", "w" -> new Interval(0, Times.WEEK);
            case "month", "months", "mon", "mons" -> new Interval(1, 0);
            case "quarter", "quarters" -> new Interval(3, 0);
            case "year", "years", "yr", "yrs", "y" -> new Interval(12, 0);
            case "decade", "decades" -> new Interval(120, 0);
            case "century", "centuries" -> new Interval(1200, 0);
            default -> null;
        };
    }

    /** Reads numbers and units, as in {@code 1 day 2.5 hours}; null if it is something else. */
    static @Nullable Interval parse(String text) {
        String[] words = text.strip().split("\\s+|(?<=\\d)(?=[a-zA-Z])", -1);
        Interval total = new Interval(0, 0);
        for (int i = 0; i < words.length; i += 2) {
            BigDecimal amount = ValueText.parseNumber(words[i]);
            Interval unit = i + 1 < words.length ? unit(words[i + 1]) : null;
            if (amount == null || unit == null) {
                return null;
            }
            BigDecimal months = amount.multiply(BigDecimal.valueOf(unit.months));
            if (Keys.isFinerThan(months, 0)) {
                return null;
            }
            long micros = amount.multiply(BigDecimal.valueOf(unit.micros))
                    .setScale(0, RoundingMode.DOWN)
                    .longValueExact();
            total = new Interval(
                    Math.addExact(total.months, months.longValueExact()), Math.addExact(total.micros, micros));
        }
        return total;
    }

    Interval times(long factor) {
        return new Interval(Math.multiplyExact(months, factor), Math.multiplyExact(micros, factor));
    }

    /** A day that the new month lacks becomes its last. */
    long addTo(long time) {
        long moved = months == 0
                ? time
                : Math.multiplyExact(Times.dateOf(time).plusMonths(months).toEpochDay(), Times.DAY)
                        + Math.floorMod(time, Times.DAY);
        return Times.requireValid(Math.addExact(moved, micros));
    }

    @Override
    public String toString() {
        String seconds = BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString() + " seconds";
        return months == 0 ? seconds : months + " months" + (micros == 0 ? "" : " " + seconds);
    }
}
