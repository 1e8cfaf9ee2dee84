/** The control topic, which every instance reads whole. */
@NullMarked
package io.heopack.server.cancel;

import org.jspecify.annotations.NullMarked;
