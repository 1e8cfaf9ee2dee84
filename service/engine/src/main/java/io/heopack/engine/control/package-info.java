/** The checkpoint that every long loop calls, and the stop conditions behind it. */
@NullMarked
package io.heopack.engine.control;

import org.jspecify.annotations.NullMarked;
