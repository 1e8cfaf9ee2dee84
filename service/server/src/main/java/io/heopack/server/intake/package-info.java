/** The one thread that owns the request consumer. */
@NullMarked
package io.heopack.server.intake;

import org.jspecify.annotations.NullMarked;
