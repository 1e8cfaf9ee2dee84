/** Other solvers, modelled as a careful user of each would: on one thread, from a greedy packing, with a simple bound. */
@NullMarked
package io.heopack.loadtest.peer;

import org.jspecify.annotations.NullMarked;
