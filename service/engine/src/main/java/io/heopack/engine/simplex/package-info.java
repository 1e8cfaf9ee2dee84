/** A small warm-started simplex for the master LP. It knows nothing of bins. */
@NullMarked
package io.heopack.engine.simplex;

import org.jspecify.annotations.NullMarked;
