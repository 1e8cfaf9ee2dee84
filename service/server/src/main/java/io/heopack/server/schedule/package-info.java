/** Shares a fixed number of cores and a memory budget among jobs whose lengths are not known in advance. */
@NullMarked
package io.heopack.server.schedule;

import org.jspecify.annotations.NullMarked;
