/** The search for the least cost: which method runs when, and the methods that restate an instance and search that. */
@NullMarked
package io.heopack.engine.search;

import org.jspecify.annotations.NullMarked;
