package io.heopack.engine.goal;

import io.heopack.engine.pricing.Pattern;

/** That many bins of one pattern. */
record RepeatedPattern(Pattern pattern, long count) {}
