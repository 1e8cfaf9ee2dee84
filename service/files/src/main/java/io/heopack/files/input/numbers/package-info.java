/** Reads amounts exactly, in the notations that people write. */
@NullMarked
package io.heopack.files.input.numbers;

import org.jspecify.annotations.NullMarked;
