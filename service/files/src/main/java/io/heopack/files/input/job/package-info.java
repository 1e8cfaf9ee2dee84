/** From a job with decimals and units to a request of whole numbers. */
@NullMarked
package io.heopack.files.input.job;

import org.jspecify.annotations.NullMarked;
