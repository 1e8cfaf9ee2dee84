/** Finds the patterns that are worth most at given prices, in exact integers. */
@NullMarked
package io.heopack.engine.pricing;

import org.jspecify.annotations.NullMarked;
