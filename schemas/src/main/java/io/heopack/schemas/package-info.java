/** How heopack's messages are named, framed and decoded. */
@NullMarked
package io.heopack.schemas;

import org.jspecify.annotations.NullMarked;
