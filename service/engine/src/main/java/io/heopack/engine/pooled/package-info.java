/** Opens all bins first and then fills them evenly, guided by an LP that pools the bins of each type. */
@NullMarked
package io.heopack.engine.pooled;

import org.jspecify.annotations.NullMarked;
