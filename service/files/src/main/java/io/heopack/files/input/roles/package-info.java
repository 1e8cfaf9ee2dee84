/** Decides which role each column and row of a table has in a job. */
@NullMarked
package io.heopack.files.input.roles;

import org.jspecify.annotations.NullMarked;
