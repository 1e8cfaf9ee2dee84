package io.heopack.engine.oldlp;

import io.heopack.engine.pricing.Pattern;

/** A pattern with its cost in the LP, and what one bin of it adds to each of some {@link Tallies}. */
@SuppressWarnings("ArrayRecordComponent")
record Column(Pattern pattern, long cost, int[] tallies, long[] amounts) {}
