/** The memory budget for groups, distinct values and sorts, and the temporary file that takes what exceeds it. */
@NullMarked
package io.bitgrove.index.internal.spill;

import org.jspecify.annotations.NullMarked;
