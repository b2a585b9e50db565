package io.bitgrove.datasets.internal.load;

import io.bitgrove.datasets.internal.cell.Trait;
import io.bitgrove.datasets.internal.cell.TypeEvidence;
import io.bitgrove.datasets.internal.table.ColumnPlan;
import io.bitgrove.index.ColumnType;
import io.bitgrove.index.DataException;
import io.bitgrove.index.internal.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Once every cell has been seen, refuses a column that could mean two things, and tells what else a user should know. */
final class Review {
    /** Cells are few if there is at most one in so many. */
    private static final int FEW = 5;

    private static final Pattern DATE_NAME = Pattern.compile("(?is).*(date|datum|fecha|\\bday\\b).*");

    private final Inference.Verdict verdict;
    private final TypeEvidence seen;
    private final String name;
    private final ColumnType type;
    private final Consumer<String> notices;

    private Review(Inference.Verdict verdict, Consumer<String> notices) {
        this.verdict = verdict;
        seen = verdict.seen();
        name = verdict.column().name();
        type = verdict.column().type();
        this.notices = notice -> notices.accept(subject() + notice);
    }

    /** Throws {@link DataException} at a column whose meaning is open. */
    static void requireSettled(Inference inference) {
        inference.verdicts().forEach(verdict -> new Review(verdict, _ -> {}).requireSettled());
    }

    static void tell(Inference inference, Consumer<String> notices) {
        inference.verdicts().forEach(verdict -> new Review(verdict, notices).tell());
    }

    /** Tells of texts with spaces around them, which show only when the values are made. */
    static void tellOfPadding(Inference inference, Consumer<String> notices) {
        for (Inference.Verdict verdict : inference.verdicts()) {
            if (verdict.seen().has(Trait.PADDED)) {
                new Review(verdict, notices)
                        .notices.accept("keeps the spaces around "
                                + cells(verdict.seen().count(Trait.PADDED)) + ", such as "
                                + verdict.seen().example(Trait.PADDED) + "; --trim removes them");
            }
        }
    }

    private void requireSettled() {
        if (type.kind() == ColumnType.Kind.VARCHAR && seen.has(Trait.TAGS)) {
            throw refusal("has lists, such as " + seen.example(Trait.TAGS)
                    + ", and single values; make them alike, use --multi '" + name
                    + "=|', or leave it out with --exclude '" + name + "'");
        }
        for (Inference.Reading reading : verdict.readings().values()) {
            TypeEvidence cells = reading.seen();
            if (isNumber() && reading.sign() == Conventions.Way.OPEN) {
                throw refusal("could have thousands or fractions, since three digits follow every separator, as in "
                        + cells.example(Trait.OPEN_POINT, Trait.OPEN_COMMA)
                        + "; say which with --decimal-comma or --decimal-point");
            }
            if (isTime() && reading.order() == Conventions.Way.OPEN) {
                throw refusal("could have the day or the month first, as in " + cells.example(Trait.OPEN_ORDER)
                        + "; say which with --date-format dmy or --date-format mdy");
            }
            if ((isNumber() && reading.sign() == Conventions.Way.MIXED)
                    || (isTime() && reading.order() == Conventions.Way.MIXED)) {
                throw refusal("cannot be a " + type + ": " + mixture(reading));
            }
        }
    }

    private void tell() {
        if (type.kind() == ColumnType.Kind.VARCHAR) {
            if (verdict.origin() == ColumnPlan.Origin.INFERRED) {
                tellWhyText();
            }
            return;
        }
        if (seen.has(Trait.MISSING)) {
            notices.accept("has " + cells(seen.count(Trait.MISSING)) + " like " + seen.example(Trait.MISSING)
                    + ", read as null");
        }
        if (isNumber()) {
            tellOfNumbers();
        } else if (isTime()) {
            tellOfTimes();
        }
    }

    private void tellOfNumbers() {
        for (Inference.Reading reading : verdict.readings().values()) {
            TypeEvidence cells = reading.seen();
            if (reading.spelling().decimalComma()) {
                notices.accept("is read with a decimal comma, as in "
                        + cells.example(Trait.NEEDS_COMMA, Trait.OPEN_COMMA, Trait.OPEN_POINT) + orAsText());
            } else if (cells.has(Trait.OPEN_COMMA)) {
                notices.accept(
                        "is read with commas between thousands, as in " + cells.example(Trait.OPEN_COMMA) + orAsText());
            }
        }
        if (type.equals(ColumnType.DOUBLE) && seen.exceedsDoubles()) {
            notices.accept(
                    "has numbers with more digits than a double has, which are kept as the nearest one" + orAsText());
        }
        if (verdict.origin() == ColumnPlan.Origin.INFERRED
                && seen.count(Trait.SERIAL_LIKE) == seen.values()
                && DATE_NAME.matcher(name).matches()) {
            notices.accept("has numbers such as " + seen.example(Trait.SERIAL_LIKE)
                    + ", which may be a spreadsheet's days; if so, format them as dates there and save again");
        }
    }

    private void tellOfTimes() {
        for (Inference.Reading reading : verdict.readings().values()) {
            Trait proof = reading.spelling().monthFirst() ? Trait.NEEDS_MONTH_FIRST : Trait.NEEDS_DAY_FIRST;
            if (reading.seen().has(proof)) {
                notices.accept("is read with the " + (reading.spelling().monthFirst() ? "month" : "day")
                        + " first, as in " + reading.seen().example(proof));
            }
        }
        if (seen.has(Trait.OFFSET)) {
            notices.accept("has zone offsets, as in " + seen.example(Trait.OFFSET) + ", and is kept in UTC"
                    + (seen.has(Trait.NO_ZONE)
                            ? "; times with none, such as " + seen.example(Trait.NO_ZONE) + ", are kept as they stand"
                            : ""));
        }
    }

    private void tellWhyText() {
        long values = seen.values();
        List<Trait> most = Stream.of(TypeEvidence.NUMBERS, TypeEvidence.TIMES, List.of(Trait.BOOLEAN))
                .max(Comparator.comparingLong(seen::count))
                .orElseThrow();
        long strays = values - seen.count(most);
        if (strays == 0) {
            tellWhyAlikeCellsAreText();
        } else if (!seen.isPlainlyText() && (FEW * strays <= values || (strays == 1 && values > 2))) {
            List<Trait> others = Stream.of(
                            TypeEvidence.TEXTS, TypeEvidence.NUMBERS, TypeEvidence.TIMES, List.of(Trait.BOOLEAN))
                    .filter(shapes -> !shapes.equals(most))
                    .flatMap(List::stream)
                    .toList();
            String kind = most.contains(Trait.NUMBER) ? "numbers" : most.contains(Trait.DATE) ? "dates" : "booleans";
            notices.accept("is text because of " + cells(strays) + " among "
                    + String.format(Locale.ROOT, "%,d ", values - strays) + kind + ": "
                    + seen.examples(others).stream().map(Object::toString).collect(Collectors.joining(", "))
                    + (strays > seen.examples(others).size() ? " and so on" : "")
                    + "; if that is not meant, correct or remove them, or name them with --null");
        } else if (isMostly(Trait.NEAR_NUMBER, TypeEvidence.NUMBERS)) {
            notices.accept("is text because its numbers have units or signs, as in " + seen.example(Trait.NEAR_NUMBER)
                    + "; remove those to compare them as numbers");
        } else if (isMostly(Trait.NUMBER_AS_TEXT, TypeEvidence.NUMBERS)) {
            notices.accept("is text because its numbers are written as text, as in "
                    + seen.example(Trait.NUMBER_AS_TEXT) + "; --type can make it a number");
        } else if (isMostly(Trait.NEAR_TIME, TypeEvidence.TIMES)) {
            notices.accept("is text; if " + seen.example(Trait.NEAR_TIME)
                    + " is a date with a year of two digits, give its pattern, as in --date-format dd/MM/yy");
        }
    }

    private void tellWhyAlikeCellsAreText() {
        Optional<Inference.Reading> mixed = verdict.readings().values().stream()
                .filter(Inference.Reading::isMixed)
                .findFirst();
        if (mixed.isPresent()) {
            notices.accept("is text because " + mixture(mixed.get()));
        } else if (seen.has(Trait.CODE_LIKE)) {
            notices.accept(
                    "is text because " + seen.example(Trait.CODE_LIKE) + " may be a code; --type can make it a number");
        } else if (seen.has(Trait.NUMBER)) {
            notices.accept("is text because no type holds both its long integers and its fractions; --type '" + name
                    + "=double' rounds them");
        }
    }

    private static String mixture(Inference.Reading reading) {
        boolean signs = reading.sign() == Conventions.Way.MIXED;
        List<Trait> proofs = signs
                ? List.of(Trait.NEEDS_POINT, Trait.NEEDS_COMMA)
                : List.of(Trait.NEEDS_DAY_FIRST, Trait.NEEDS_MONTH_FIRST);
        List<String> cells = proofs.stream()
                .filter(reading.seen()::has)
                .map(proof -> reading.seen().example(proof).toString())
                .toList();
        String what = signs ? "decimal sign" : "order of day and month";
        return cells.size() == 2
                ? cells.get(0) + " and " + cells.get(1) + " differ in their " + what + "; write them alike"
                : cells.getFirst() + " does not have the " + what + " that the option gives";
    }

    private boolean isMostly(Trait near, List<Trait> exact) {
        return seen.has(near) && FEW * (seen.values() - seen.count(near) - seen.count(exact)) <= seen.values();
    }

    private boolean isNumber() {
        return switch (type.kind()) {
            case BIGINT, DECIMAL, DOUBLE -> true;
            default -> false;
        };
    }

    private boolean isTime() {
        return type.equals(ColumnType.DATE) || type.equals(ColumnType.TIMESTAMP);
    }

    private String orAsText() {
        return verdict.origin() == ColumnPlan.Origin.INFERRED
                ? "; --type '" + name + "=varchar' keeps them as written"
                : "";
    }

    private String subject() {
        return "column " + Names.quote(name) + " ";
    }

    private DataException refusal(String problem) {
        return new DataException(subject() + problem);
    }

    private static String cells(long count) {
        return String.format(Locale.ROOT, count == 1 ? "%d cell" : "%,d cells", count);
    }
}
