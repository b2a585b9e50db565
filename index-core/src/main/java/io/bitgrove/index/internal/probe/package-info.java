/**
 * Tests a batch of longs against a large set: an exact hash table, with a Bloom filter in front of it where the cost
 * model of Lang, Neumann, Kemper and Boncz (<i>Performance-Optimal Filtering</i>) says that one pays.
 *
 * <p>A batch is the first {@code count} keys of an array. Its answer is a bitmap with a bit for each of them, of which
 * just the first {@code ceil(count / 64)} words are written.
 */
@NullMarked
package io.bitgrove.index.internal.probe;

import org.jspecify.annotations.NullMarked;
