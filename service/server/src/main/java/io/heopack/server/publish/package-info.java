/** The one thread that writes to Kafka: events, best packings, results, dead letters and offsets. */
@NullMarked
package io.heopack.server.publish;

import org.jspecify.annotations.NullMarked;
