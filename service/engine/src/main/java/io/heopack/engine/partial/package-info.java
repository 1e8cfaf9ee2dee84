/** The plans of a best effort, which may leave pieces out or leave them where they break a rule. */
@NullMarked
package io.heopack.engine.partial;

import org.jspecify.annotations.NullMarked;
