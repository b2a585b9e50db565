package io.bitgrove.cli.internal.command;

import io.bitgrove.cli.internal.format.Format;
import io.bitgrove.cli.internal.report.render.ReportFormat;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, and refuses bad ones in a user's words where Picocli would use Java's. */
final class OptionValues {
    private OptionValues() {}

    static void register(CommandLine parser) {
        parser.registerConverter(Integer.class, OptionValues::wholeNumber);
        parser.registerConverter(int.class, OptionValues::wholeNumber);
        parser.registerConverter(Character.class, OptionValues::character);
        parser.registerConverter(Charset.class, OptionValues::encoding);
        parser.registerConverter(Duration.class, OptionValues::seconds);
        parser.registerConverter(Path.class, OptionValues::path);
        parser.registerConverter(Format.class, name -> format(name, Format.values()));
        parser.registerConverter(ReportFormat.class, name -> format(name, ReportFormat.values()));
    }

    /** The number, if an option that counts something can have it. */
    static int atLeastOne(String option, int number) {
        if (number < 1) {
            throw new UsageException(option + " must be at least 1, not " + number);
        }
        return number;
    }

    /** Whether the path is {@code -}, which stands for standard input or output. */
    static boolean isStandardStream(Path path) {
        return path.toString().equals("-");
    }

    /** Whether the path of an output file means standard output. */
    static boolean isStandardOutput(Path path) {
        return isStandardStream(path) || path.startsWith("/dev/stdout");
    }

    private static int wholeNumber(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException _) {
            throw new TypeConversionException("'" + text + "' is not a whole number up to " + Integer.MAX_VALUE);
        }
    }

    private static Duration seconds(String text) {
        if (!text.matches("\\d{1,9}(\\.\\d{1,9})?")) {
            throw new TypeConversionException("'" + text + "' is not a number of seconds, such as 0, 2.5 or 600");
        }
        return Duration.parse("PT" + text + "S");
    }

    private static char character(String text) {
        if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
            return '\t';
        }
        if (text.length() != 1) {
            throw new TypeConversionException("'" + text + "' is neither one character nor 'tab'");
        }
        return text.charAt(0);
    }

    private static Charset encoding(String name) {
        try {
            return Charset.forName(name.replaceFirst("(?i)^latin-", "latin"));
        } catch (IllegalArgumentException _) {
            throw new TypeConversionException(
                    "unknown encoding '" + name + "'; usual ones are utf-8, utf-16le and windows-1252");
        }
    }

    private static Path path(String text) {
        // An unset shell variable must not come to mean the working directory.
        if (text.isEmpty()) {
            throw new TypeConversionException("the path is empty");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new TypeConversionException("'" + text + "' is no path: " + invalid.getReason());
        }
    }

    private static <F extends Enum<F>> F format(String name, F[] formats) {
        for (F format : formats) {
            if (format.toString().equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new TypeConversionException("unknown format '" + name + "'; the formats are "
                + Stream.of(formats).map(Enum::toString).collect(Collectors.joining(", ")));
    }

    /** A size such as 500M, 2GB or 1.5GiB. As in the JVM's options, each unit is 1,024 times the one before. */
    static long bytes(String option, String text) {
        Matcher size = Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d{1,6})?) ?(?:([KMGT])(?:i?B)?|B)?")
                .matcher(text.strip());
        if (size.matches()) {
            int unit =
                    size.group(2) == null ? 0 : 1 + "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
            long bytes = (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * unit);
            if (bytes > 0) {
                return bytes;
            }
        }
        throw new UsageException(option + ": '" + text + "' is no size; give one above 0, such as 500M or 2G");
    }
}
