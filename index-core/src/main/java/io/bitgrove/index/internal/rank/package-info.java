/** Finds the value, or the rows, at a rank without sorting: for quantiles, extremes and pages of an ordered result. */
@NullMarked
package io.bitgrove.index.internal.rank;

import org.jspecify.annotations.NullMarked;
