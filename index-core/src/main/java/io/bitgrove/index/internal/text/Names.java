package io.bitgrove.index.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules for names: they match in any letter case, and a near miss earns a suggestion. */
public final class Names {
    private static final int MOST_LISTED = 20;

    private Names() {}

    /** The form in which names are compared. */
    public static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** The name in double quotes, as SQL writes it. */
    public static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** The message for a name that is none of {@code known}: with the nearest, or else with a list. */
    public static String unknownColumn(String name, List<String> known) {
        String problem = "unknown column " + quote(name);
        String nearest = nearest(name, known);
        if (nearest != null) {
            return problem + "; did you mean " + quote(nearest) + "?";
        }
        String listed = known.stream().limit(MOST_LISTED).map(Names::quote).collect(Collectors.joining(", "));
        return problem + "; the columns are " + listed + (known.size() > MOST_LISTED ? ", ..." : "");
    }

    /** The candidate that {@code name} is most likely a slip for, if any is close. */
    public static @Nullable String nearest(String name, Collection<String> candidates) {
        String folded = fold(name);
        int bestDistance = Math.max(1, folded.length() / 3) + 1;
        String best = null;
        for (String candidate : candidates) {
            String other = fold(candidate);
            if (Math.abs(other.length() - folded.length()) < bestDistance) {
                int distance = editDistance(folded, other);
                if (distance < bestDistance) {
                    bestDistance = distance;
                    best = candidate;
                }
            }
        }
        if (best != null || folded.length() < 3) {
            return best;
        }
        return candidates.stream()
                .filter(candidate -> fold(candidate).contains(folded))
                .min(Comparator.comparingInt(String::length))
                .orElse(null);
    }

    /** Insertions, deletions, replacements and swaps of neighbours each count one. */
    private static int editDistance(String left, String right) {
        int[] beforePrevious = new int[right.length() + 1];
        int[] previous = IntStream.rangeClosed(0, right.length()).toArray();
        for (int i = 1; i <= left.length(); i++) {
            int[] current = new int[right.length() + 1];
            current[0] = i;
            for (int j = 1; j <= right.length(); j++) {
                int replaced = previous[j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
                current[j] = Math.min(replaced, Math.min(previous[j], current[j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && left.charAt(i - 1) == right.charAt(j - 2)
                        && left.charAt(i - 2) == right.charAt(j - 1)) {
                    current[j] = Math.min(current[j], beforePrevious[j - 2] + 1);
                }
            }
            beforePrevious = previous;
            previous = current;
        }
        return previous[right.length()];
    }
}
