/**
 * The inner loops over words, each in the Vector API and in plain Java.
 *
 * <p>The vector code follows two rules, because C2 otherwise boxes vectors and runs 5 to 20 times slower:
 *
 * <ul>
 *   <li>No method takes or returns a vector. That is why loops repeat themselves instead of sharing helpers.
 *   <li>A loop that loads from a segment is given native segments only, and first calls {@code isNative()} on it. That
 *       call has a type profile of its own, from which C2 learns the exact class; the profiles inside the JDK are shared
 *       with the whole process and have usually seen heap segments too. So all must have one class,
 *       that of allocated memory: a segment of a mapped file is converted first.
 * </ul>
 */
@NullMarked
package io.bitgrove.codecs.internal.kernel;

import org.jspecify.annotations.NullMarked;
