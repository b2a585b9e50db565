/** What the store needs of the operating system and the JVM: file locks, and threads that nothing interrupts. */
@NullMarked
package io.bitgrove.store.internal.platform;

import org.jspecify.annotations.NullMarked;
