package io.bitgrove.index.internal.function;

import io.bitgrove.index.QueryException;
import io.bitgrove.index.internal.text.Names;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;

/** The table of scalar functions and operators. Each entry checks a call's types, and gives its typed expression. */
public final class Functions {
    private static final Map<String, Function<Call, Typed>> TABLE = new HashMap<>();

    static {
        Arithmetic.addTo(TABLE);
        NumberFunctions.addTo(TABLE);
        Comparisons.addTo(TABLE);
        TextFunctions.addTo(TABLE);
        TimeFunctions.addTo(TABLE);
        TagFunctions.addTo(TABLE);
    }

    private Functions() {}

    /** The typed expression of a call.
     *
     * @throws QueryException if there is no such function, or the arguments do not suit it */
    public static Typed bind(Call call) {
        Function<Call, Typed> entry = TABLE.get(call.name());
        if (entry == null) {
            String nearest = Names.nearest(call.name(), new TreeSet<>(TABLE.keySet()));
            throw call.error("the function " + call.name().toUpperCase(Locale.ROOT) + " is not supported"
                    + (nearest == null ? "" : "; did you mean " + nearest + "?"));
        }
        return entry.apply(call);
    }
}
