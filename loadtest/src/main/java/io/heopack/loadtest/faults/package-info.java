/** The service's guarantees under killed, frozen and restarted processes. */
@NullMarked
package io.heopack.loadtest.faults;

import org.jspecify.annotations.NullMarked;
