/** The Gilmore-Gomory LP, solved by column generation, and the dives and branching that work on it. */
@NullMarked
package io.heopack.engine.lp;

import org.jspecify.annotations.NullMarked;
