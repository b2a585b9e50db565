/** Sorted dictionaries of texts and of keys, which are read in place. */
@NullMarked
package io.bitgrove.index.internal.dictionary;

import org.jspecify.annotations.NullMarked;
