/** Collections and exact arithmetic that know nothing of packing. */
@NullMarked
package io.heopack.engine.support;

import org.jspecify.annotations.NullMarked;
