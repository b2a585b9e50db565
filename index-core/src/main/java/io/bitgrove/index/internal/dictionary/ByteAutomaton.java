package io.bitgrove.index.internal.dictionary;

/** A deterministic automaton over bytes, which starts in state 0. */
public final class ByteAutomaton {
    /** With no more states, a state times 256 fits a char. */
    public static final int MAX_STATES = 256;

    private final int[][] moves;
    private final int accepting;

    /** For each state, {@code moves} has the next one after each byte. One state accepts. */
    public ByteAutomaton(int[][] moves, int accepting) {
        this.moves = moves;
        this.accepting = accepting;
    }

    boolean accepts(int state) {
        return state == accepting;
    }

    /** At 256 times a state plus a symbol's code: 256 times the state after that symbol's bytes. */
    char[] overSymbols(long[] symbols, byte[] lengths) {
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
