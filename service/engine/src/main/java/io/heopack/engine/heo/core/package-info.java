/** What all of HEO's walks share. */
@NullMarked
package io.heopack.engine.heo.core;

import org.jspecify.annotations.NullMarked;
