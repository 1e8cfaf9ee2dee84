/** A small client of the heopack service. Start at {@link io.heopack.client.PackingClient}. */
@NullMarked
package io.heopack.client;

import org.jspecify.annotations.NullMarked;
