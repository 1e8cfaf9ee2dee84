/** Throughput, latency and memory of the service. */
@NullMarked
package io.heopack.loadtest.load;

import org.jspecify.annotations.NullMarked;
