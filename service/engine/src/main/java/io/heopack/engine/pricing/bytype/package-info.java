/** The pricer that solves a knapsack for each type on its own, under every rule. */
@NullMarked
package io.heopack.engine.pricing.bytype;

import org.jspecify.annotations.NullMarked;
