/** How the loads of a balance count: for the caller and the final check, and apart from those for the search. */
@NullMarked
package io.heopack.engine.load;

import org.jspecify.annotations.NullMarked;
