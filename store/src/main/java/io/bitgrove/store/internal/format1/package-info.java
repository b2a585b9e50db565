/** Reads what format 1 stores differently from later formats: the settings in a manifest, and the ids of columns. */
@NullMarked
package io.bitgrove.store.internal.format1;

import org.jspecify.annotations.NullMarked;
