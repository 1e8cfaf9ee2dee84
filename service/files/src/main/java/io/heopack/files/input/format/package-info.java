/** The file formats other than a delimited table. */
@NullMarked
package io.heopack.files.input.format;

import org.jspecify.annotations.NullMarked;
