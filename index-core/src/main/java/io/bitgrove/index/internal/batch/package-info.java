/** The forms that a batch of rows takes on its way into a table or out of a query. */
@NullMarked
package io.bitgrove.index.internal.batch;

import org.jspecify.annotations.NullMarked;
