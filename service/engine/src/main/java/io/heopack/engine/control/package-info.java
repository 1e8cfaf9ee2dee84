/** The checkpoint that every long loop calls, the stop conditions behind it, and the statistics of the methods. */
@NullMarked
package io.heopack.engine.control;

import org.jspecify.annotations.NullMarked;
