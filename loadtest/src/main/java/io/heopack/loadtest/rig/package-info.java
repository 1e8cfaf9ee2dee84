/** Real broker and service processes on loopback, the jobs to send them, and the check of what comes back. */
@NullMarked
package io.heopack.loadtest.rig;

import org.jspecify.annotations.NullMarked;
