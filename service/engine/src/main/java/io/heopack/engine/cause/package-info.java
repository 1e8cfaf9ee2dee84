/** Says why a problem has no plan, or why its plan lacks pieces, in the caller's terms. */
@NullMarked
package io.heopack.engine.cause;

import org.jspecify.annotations.NullMarked;
