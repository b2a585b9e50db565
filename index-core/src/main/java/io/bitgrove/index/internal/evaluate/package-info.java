/** Computes typed expressions: for decoded rows, once for each distinct text, or as steps of one column. */
@NullMarked
package io.bitgrove.index.internal.evaluate;

import org.jspecify.annotations.NullMarked;
