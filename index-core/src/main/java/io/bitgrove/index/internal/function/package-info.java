/** The typed expression tree, its types and vectors of values, and the table of SQL's operators and functions. */
@NullMarked
package io.bitgrove.index.internal.function;

import org.jspecify.annotations.NullMarked;
