/** The walk of HEO for a balance of unequal bins, of several resources, or with pieces that are placed already. */
@NullMarked
package io.heopack.engine.heo.rebalance;

import org.jspecify.annotations.NullMarked;
