/** Ways to test keys against a large set, the product's beside those that it does not use because they are slower. */
@NullMarked
package io.bitgrove.benchmarks.filters;

import org.jspecify.annotations.NullMarked;
