/** Kafka clients, topics, and whether the cluster can be used. */
@NullMarked
package io.heopack.server.cluster;

import org.jspecify.annotations.NullMarked;
