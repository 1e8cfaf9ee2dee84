/** The {@code heopack} command. */
@NullMarked
package io.heopack.cli;

import org.jspecify.annotations.NullMarked;
