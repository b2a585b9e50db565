package io.bitgrove.index.internal.function;

import io.bitgrove.index.internal.dictionary.ByteAutomaton;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a LIKE pattern whose only wildcard is {@code %} into an automaton, by Knuth, Morris and Pratt's construction for each run of bytes. */
final class LikeAutomaton {
    private LikeAutomaton() {}

    /**
     * Null if the pattern is too long.
     *
     * @param runs the bytes before, between and after the wildcards; in lower case, if {@code anyCase}
     */
    static @Nullable ByteAutomaton of(List<byte[]> runs, boolean anyCase) {
        int accepting = runs.stream().mapToInt(run -> run.length).sum();
        int dead = accepting + 1;
        if (dead >= ByteAutomaton.MAX_STATES) {
            return null;
        }
        // The state is the number of the pattern's bytes that have matched.
        int[][] moves = new int[dead + 1][256];
        Arrays.fill(moves[dead], dead);
        int state = 0;
        for (int number = 0; number < runs.size(); number++) {
            byte[] run = runs.get(number);
            // What a mismatch does: the first run cannot start again, and a later one falls back to its longest prefix
            // that fits.
            int fallback = number == 0 ? dead : state;
            Arrays.fill(moves[state], fallback);
            for (int i = 0; i < run.length; i++, state++) {
                int value = run[i] & 0xFF;
                fallback = moves[fallback][value];
                moves[state][value] = state + 1;
                moves[state + 1] = moves[fallback].clone();
            }
        }
        for (int[] row : moves) {
            for (int letter = 'A'; anyCase && letter <= 'Z'; letter++) {
                row[letter] = row[letter + 'a' - 'A'];
            }
        }
        return new ByteAutomaton(moves, accepting);
    }
}
