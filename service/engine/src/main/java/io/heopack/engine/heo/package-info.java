/** Hybrid Extremal Optimisation (Gómez-Meneses and Randall, 2009), as published and in a stronger variant. */
@NullMarked
package io.heopack.engine.heo;

import org.jspecify.annotations.NullMarked;
