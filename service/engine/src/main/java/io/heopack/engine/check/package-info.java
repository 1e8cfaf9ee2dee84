/** Checks problems and packings in the caller's own terms, with no arithmetic of the search's. */
@NullMarked
package io.heopack.engine.check;

import org.jspecify.annotations.NullMarked;
