/** Reads the cells of .xlsx, .xls and .ods files as they are shown. */
@NullMarked
package io.heopack.files.input.workbook;

import org.jspecify.annotations.NullMarked;
