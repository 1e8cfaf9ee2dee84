/** The problem as the search sees it, its plans, and the way back to the caller's rows. */
@NullMarked
package io.heopack.engine.model;

import org.jspecify.annotations.NullMarked;
