/** A request record's life between intake and publishing: dispatch, and the run of the solver. */
@NullMarked
package io.heopack.server.job;

import org.jspecify.annotations.NullMarked;
