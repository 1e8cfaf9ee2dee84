/** The experiments of the paper on HEO. */
@NullMarked
package io.heopack.loadtest.solver.paper;

import org.jspecify.annotations.NullMarked;
