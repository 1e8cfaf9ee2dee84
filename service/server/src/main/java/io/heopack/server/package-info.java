/**
 * The service. A request flows one way: {@code intake}, {@code job} (dispatch, then a run under {@code schedule}), and
 * {@code publish}.
 */
@NullMarked
package io.heopack.server;

import org.jspecify.annotations.NullMarked;
