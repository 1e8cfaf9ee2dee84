/** The formats that programs write. Each has a grammar, so nothing in it is taken for a total, a note or a rival column. */
@NullMarked
package io.heopack.files.input.grammar;

import org.jspecify.annotations.NullMarked;
