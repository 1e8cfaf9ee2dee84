/** The walk of HEO that takes pieces out of a few bins and inserts them again: ruin and recreate. */
@NullMarked
package io.heopack.engine.heo.recreate;

import org.jspecify.annotations.NullMarked;
