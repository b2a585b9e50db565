/** Reads what format 1 stores differently from later formats: its dictionaries. */
@NullMarked
package io.bitgrove.index.internal.format1;

import org.jspecify.annotations.NullMarked;
