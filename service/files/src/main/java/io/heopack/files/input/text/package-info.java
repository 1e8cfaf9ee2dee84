/** A file as text, rows and cells, and the report of what was read from it. */
@NullMarked
package io.heopack.files.input.text;

import org.jspecify.annotations.NullMarked;
