/** Decodes the selected rows of a chunk, a block at a time. */
@NullMarked
package io.bitgrove.index.internal.block;

import org.jspecify.annotations.NullMarked;
