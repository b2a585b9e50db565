package io.bitgrove.index;

import java.util.Locale;

/** How the codes of a column's rows are stored. Answers are the same in each. */
public enum ColumnLayout {
    /** Chosen for each segment from its data. */
    AUTO,
    /** One bitmap for each bit of the codes. Filters, and sums over many rows, are fastest. */
    SLICED,
    /** The codes side by side in 64-bit words. Reading the values of rows is fastest, above all if they are few or wide. */
    PACKED;

    /**
     * The layout that {@link #toString} spells so, in either case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static ColumnLayout parse(String name) {
        for (ColumnLayout layout : values()) {
            if (layout.name().equalsIgnoreCase(name)) {
                return layout;
            }
        }
        throw new IllegalArgumentException("unknown layout '" + name + "'; use auto, sliced or packed");
    }

    /** Its name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
