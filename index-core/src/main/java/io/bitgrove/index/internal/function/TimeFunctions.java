package io.bitgrove.index.internal.function;

import static java.util.Objects.requireNonNull;

import io.bitgrove.index.internal.text.Names;
import io.bitgrove.index.internal.text.ValueText;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The functions of dates and timestamps. Weeks start on Monday, and are numbered as in ISO 8601. */
final class TimeFunctions {
    private TimeFunctions() {}

    static void addTo(Map<String, Function<Call, Typed>> table) {
        table.put("interval", TimeFunctions::interval);
        table.put("date_trunc", TimeFunctions::truncate);
        table.put("time_bucket", TimeFunctions::bucket);
        table.put("date_diff", TimeFunctions::difference);
        table.put("datediff", TimeFunctions::difference);
        for (String name : List.of("date_part", "datepart", "extract")) {
            table.put(name, call -> {
                call.requireCount(2, 2);
                return part(call, partName(call), 1);
            });
        }
        for (String name : List.of(
                "year",
                "quarter",
                "month",
                "week",
                "day",
                "dayofweek",
                "isodow",
                "dayofyear",
                "hour",
                "minute",
                "second",
                "epoch")) {
            table.put(name, call -> {
                call.requireCount(1, 1);
                return part(call, name, 0);
            });
        }
    }

    private static Typed interval(Call call) {
        call.requireCount(1, 2);
        if (call.count() == 1) {
            return call.argumentAs(0, SqlType.INTERVAL);
        }
        Interval unit = unit(call, 1);
        // Only seconds and milliseconds keep a fraction.
        boolean keepsFraction = unit.months() == 0 && unit.micros() <= Times.SECOND;
        Loop loop = Loop.ofRow(row -> {
            double amount = (Double) row.value(0);
            if (!Double.isFinite(amount) || Math.abs(amount) >= 0x1p62) {
                throw new ArithmeticException();
            }
            return keepsFraction && amount != Math.rint(amount)
                    ? new Interval(0, Math.round(amount * unit.micros()))
                    : unit.times((long) amount);
        });
        return call.apply(
                SqlType.INTERVAL, loop, Traits.MAY_FAIL, call.argumentAs(0, SqlType.DOUBLE), call.argument(1));
    }

    private static Typed truncate(Call call) {
        call.requireCount(2, 2);
        return startOf(call, call.argumentAs(1, SqlType.TIMESTAMP), unit(call, 0));
    }

    private static Typed bucket(Call call) {
        call.requireCount(2, 2);
        SqlType type = call.type(1).is(SqlType.Kind.DATE) ? SqlType.DATE : SqlType.TIMESTAMP;
        if (!(call.constant(0, SqlType.INTERVAL) instanceof Interval length)) {
            return new Typed.Constant(null, type);
        }
        if ((length.months() > 0) == (length.micros() > 0) || length.months() < 0 || length.micros() < 0) {
            throw call.error("a bucket is a positive number of months, or else a positive fixed length");
        }
        return Casts.convert(startOf(call, call.argumentAs(1, SqlType.TIMESTAMP), length), type, call.source());
    }

    private static Typed startOf(Call call, Typed time, Interval length) {
        Loop loop = length.months() > 0
                ? Loop.ofLong(micros -> Times.requireValid(Times.startOfMonths(micros, length.months())))
                : Loop.ofLong(
                        micros -> Times.requireValid(Times.startOfBucket(micros, length.micros(), Times.FIRST_MONDAY)));
        // The first day of the year 1 is a Monday, and so starts a bucket of each of these lengths.
        boolean safe = length.months() > 0 ? 12 % length.months() == 0 : Times.WEEK % length.micros() == 0;
        return call.as("start of " + length)
                .apply(SqlType.TIMESTAMP, loop, safe ? Traits.MONOTONE : Traits.MONOTONE_MAY_FAIL, time);
    }

    /** The number of unit boundaries between two times, except that weeks are counted as seven days. */
    private static Typed difference(Call call) {
        call.requireCount(3, 3);
        Interval unit = unit(call, 0);
        LongBinaryOperator count;
        if (unit.months() > 0) {
            count = (from, to) -> Times.monthOf(to) / unit.months() - Times.monthOf(from) / unit.months();
        } else if (unit.micros() == Times.WEEK) {
            count = (from, to) -> (Math.floorDiv(to, Times.DAY) - Math.floorDiv(from, Times.DAY)) / 7;
        } else {
            count = (from, to) -> Math.floorDiv(to, unit.micros()) - Math.floorDiv(from, unit.micros());
        }
        return call.as("difference in " + unit)
                .apply(
                        SqlType.BIGINT,
                        Loop.ofLongs(count),
                        Traits.MONOTONE,
                        call.argumentAs(1, SqlType.TIMESTAMP),
                        call.argumentAs(2, SqlType.TIMESTAMP));
    }

    /**
     * A part is taken from the start of the unit within which it cannot change. That start is monotone, which lets the
     * planner treat {@code month(x)} as one step for each month.
     */
    private static Typed part(Call call, String name, int argument) {
        Typed time = call.argumentAs(argument, SqlType.TIMESTAMP);
        if (name.equals("epoch")) {
            Loop seconds = Loop.ofRow(row -> row.integer(0) / (double) Times.SECOND);
            return call.as(name).apply(SqlType.DOUBLE, seconds, Traits.MONOTONE, time);
        }
        Part part =
                partNamed(name.equals("seconds") || !name.endsWith("s") ? name : name.substring(0, name.length() - 1));
        if (part == null) {
            throw call.error(ValueText.describe(name) + " is no part of a time, such as 'year', 'dow' or 'hour'");
        }
        Typed start = startOf(call, time, requireNonNull(Interval.unit(part.unit())));
        boolean onlyRises = Set.of("year", "isoyear", "decade", "century").contains(part.name());
        return call.as(part.name())
                .apply(SqlType.BIGINT, Loop.ofLong(part.value()), onlyRises ? Traits.MONOTONE : Traits.NONE, start);
    }

    private record Part(String name, String unit, LongUnaryOperator value) {
        static Part ofDate(String name, String unit, ToLongFunction<LocalDate> value) {
            return new Part(name, unit, micros -> value.applyAsLong(Times.dateOf(micros)));
        }

        static Part ofClock(String name, long length, long period) {
            return new Part(name, name, micros -> Math.floorMod(micros, period) / length);
        }
    }

    private static @Nullable Part partNamed(String name) {
        return switch (name) {
            case "year" -> Part.ofDate(name, name, LocalDate::getYear);
            case "decade" -> Part.ofDate(name, "year", date -> date.getYear() / 10);
            case "century" -> Part.ofDate(name, "year", date -> (date.getYear() + 99) / 100);
            case "quarter" -> Part.ofDate(name, name, date -> (date.getMonthValue() + 2) / 3);
            case "month" -> Part.ofDate(name, name, LocalDate::getMonthValue);
            case "week" -> Part.ofDate(name, name, date -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case "isoyear" -> Part.ofDate(name, "week", date -> date.get(IsoFields.WEEK_BASED_YEAR));
            case "day", "dayofmonth" -> Part.ofDate("day", "day", LocalDate::getDayOfMonth);
            case "dayofweek", "dow" ->
                Part.ofDate("dow", "day", date -> date.getDayOfWeek().getValue() % 7);
            case "isodow" ->
                Part.ofDate(name, "day", date -> date.getDayOfWeek().getValue());
            case "dayofyear", "doy" -> Part.ofDate("doy", "day", LocalDate::getDayOfYear);
            case "hour" -> Part.ofClock(name, Times.HOUR, Times.DAY);
            case "minute" -> Part.ofClock(name, Times.MINUTE, Times.HOUR);
            case "second", "seconds" -> Part.ofClock("second", Times.SECOND, Times.MINUTE);
            case "millisecond" -> Part.ofClock(name, 1000, Times.MINUTE);
            case "microsecond" -> Part.ofClock(name, 1, Times.MINUTE);
            default -> null;
        };
    }

    private static String partName(Call call) {
        return Names.fold(String.valueOf(call.constant(0, SqlType.VARCHAR)));
    }

    private static Interval unit(Call call, int argument) {
        String name = String.valueOf(call.constant(argument, SqlType.VARCHAR));
        Interval unit = Interval.unit(name);
        if (unit == null) {
            throw call.error(ValueText.describe(name) + " is no unit of time, such as 'month', 'day' or 'hour'");
        }
        return unit;
    }
}
