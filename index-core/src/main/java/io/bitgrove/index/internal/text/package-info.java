/** Names and values as text: how they are matched, read, written, and quoted in messages. It depends on no other package. */
@NullMarked
package io.bitgrove.index.internal.text;

import org.jspecify.annotations.NullMarked;
