/** Which records of a partition are finished, and how that is kept in the group's commit. */
@NullMarked
package io.heopack.server.offsets;

import org.jspecify.annotations.NullMarked;
