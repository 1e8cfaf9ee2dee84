/** HEO where one size says what fits: the published walk, the walk over whole bins, and the walk that levels loads. */
@NullMarked
package io.heopack.engine.heo.onesize;

import org.jspecify.annotations.NullMarked;
