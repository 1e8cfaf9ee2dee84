/** Rows of cells under headings, and what the headings mean. */
@NullMarked
package io.heopack.files.input.table;

import org.jspecify.annotations.NullMarked;
