package io.bitgrove.index.internal.dictionary;

/** A deterministic automaton over bytes, which starts in state 0. */
public final class ByteAutomaton {
    /** With no more states, a state times 256 fits a char. */
    public static final int MAX_STATES = 256;

    /** With no more states, all the moves on one symbol fit a long. */
    private static final int FEW_STATES = 16;

    private final int[][] moves;
    private final int accepting;

    /** For each state, {@code moves} has the next one after each byte. One state accepts. */
    public ByteAutomaton(int[][] moves, int accepting) {
        this.moves = moves;
        this.accepting = accepting;
    }

    /** The automaton over the symbols of a dictionary. It has its own numbers for states, of which 0 is the start. */
    interface OverSymbols {
        /** Reads {@code count} symbols from the state at {@code states[at]}, and writes the state after each to the next places. */
        void run(byte[] codes, int from, int count, int[] states, int at);

        boolean accepts(int state);
    }

    OverSymbols overSymbols(long[] symbols, byte[] lengths) {
        char[] table = tableOf(symbols, lengths);
        if (moves.length > FEW_STATES) {
            return new ByTable(table, accepting * SymbolTable.CODES);
        }
        long[] rows = new long[SymbolTable.CODES];
        for (int i = 0; i < table.length; i++) {
            rows[i % SymbolTable.CODES] |=
                    Long.rotateLeft(table[i] / SymbolTable.CODES, 4 * (i / SymbolTable.CODES) + 2);
        }
        return new ByRotation(rows, 4 * accepting);
    }

    private record ByTable(char[] table, int accepting) implements OverSymbols {
        @Override
        public void run(byte[] codes, int from, int count, int[] states, int at) {
            int state = states[at];
            for (int i = 0; i < count; i++) {
                state = table[state | (codes[from + i] & 0xFF)];
                states[at + i + 1] = state;
            }
        }

        @Override
        public boolean accepts(int state) {
            return state == accepting;
        }
    }

    /**
     * A symbol's row has 4 bits for each state, and a state is kept times 4, so that rotating the row by the state brings the next
     * one to bits 2 to 5. No load then waits for the state before, as one from a table must.
     */
    private record ByRotation(long[] rows, int accepting) implements OverSymbols {
        @Override
        public void run(byte[] codes, int from, int count, int[] states, int at) {
            int state = states[at];
            for (int i = 0; i < count; i++) {
                state = (int) Long.rotateRight(rows[codes[from + i] & 0xFF], state) & 0b111100;
                states[at + i + 1] = state;
            }
        }

        @Override
        public boolean accepts(int state) {
            return state == accepting;
        }
    }

    /** At 256 times a state plus a symbol's code: 256 times the state after that symbol's bytes. */
    private char[] tableOf(long[] symbols, byte[] lengths) {
        char[] table = new char[moves.length * SymbolTable.CODES];
        for (int from = 0; from < moves.length; from++) {
            for (int code = 0; code < symbols.length; code++) {
                int state = from;
                for (int i = 0; i < lengths[code]; i++) {
                    state = moves[state][(int) (symbols[code] >>> (Byte.SIZE * i)) & 0xFF];
                }
                table[from * SymbolTable.CODES + code] = (char) (state * SymbolTable.CODES);
            }
        }
        return table;
    }
}
