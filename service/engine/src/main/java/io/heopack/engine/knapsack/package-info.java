/** Fills a few given bins as fully as can be, by exact subset sums. */
@NullMarked
package io.heopack.engine.knapsack;

import org.jspecify.annotations.NullMarked;
