package io.bitgrove.index.internal.function;

import io.bitgrove.index.ColumnType;
import io.bitgrove.index.internal.value.Keys;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** Timestamps as microseconds since 1970. */
final class Times {
    static final long SECOND = 1_000_000;
    static final long MINUTE = 60 * SECOND;
    static final long HOUR = 60 * MINUTE;
    static final long DAY = Keys.MICROS_PER_DAY;
    static final long WEEK = 7 * DAY;

    /** Buckets of a fixed length are counted from here: Monday, 3 January 2000. */
    static final long FIRST_MONDAY = 10_959 * DAY;

    /** Buckets of months are counted from January 2000. */
    static final long FIRST_MONTH = 2000 * 12;

    private Times() {}

    static long microsOf(LocalDateTime time) {
        return time.toLocalDate().toEpochDay() * DAY + time.toLocalTime().toNanoOfDay() / 1000;
    }

    static LocalDate dateOf(long micros) {
        return LocalDate.ofEpochDay(Math.floorDiv(micros, DAY));
    }

    /** The number of whole months since the start of the year 0. */
    static long monthOf(long micros) {
        LocalDate date = dateOf(micros);
        return date.getYear() * 12L + date.getMonthValue() - 1;
    }

    /** The start of the bucket that has a time, among buckets of {@code length} microseconds from {@code origin}. */
    static long startOfBucket(long micros, long length, long origin) {
        return micros - Math.floorMod(micros - origin, length);
    }

    /** Likewise, for buckets of months. */
    static long startOfMonths(long micros, long months) {
        long first = startOfBucket(monthOf(micros), months, FIRST_MONTH);
        return LocalDate.of(Math.toIntExact(Math.floorDiv(first, 12)), Math.floorMod(first, 12) + 1, 1)
                        .toEpochDay()
                * DAY;
    }

    static long requireValid(long micros) {
        if (!Keys.fits(ColumnType.TIMESTAMP, micros)) {
            throw new IllegalArgumentException("the result lies outside the years 1 to 9999");
        }
        return micros;
    }
}
