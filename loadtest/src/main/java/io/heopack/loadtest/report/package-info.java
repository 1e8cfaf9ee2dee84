/** Tables and charts, on standard output and in one HTML file. */
@NullMarked
package io.heopack.loadtest.report;

import org.jspecify.annotations.NullMarked;
