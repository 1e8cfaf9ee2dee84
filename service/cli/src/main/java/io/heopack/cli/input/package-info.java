/** Reads jobs from the files that people have. */
@NullMarked
package io.heopack.cli.input;

import org.jspecify.annotations.NullMarked;
