/** A real Kafka broker inside the process. */
@NullMarked
package io.heopack.cli.broker;

import org.jspecify.annotations.NullMarked;
