package io.heopack.engine.pricing;

import io.heopack.engine.model.Instance;

/**
 * The most room that all bins of a better plan can leave together, and so the most that any one of them can. A pricer
 * may ignore it.
 *
 * @param byResource {@link #ANY} for a resource whose limit would rule out little; empty if that holds for all
 */
@SuppressWarnings("ArrayRecordComponent")
public record Waste(long byWeight, long[] byResource) {
    public static final long ANY = Long.MAX_VALUE;
    /** A limit is worth keeping to below this part of a bin. */
    public static final int TIGHT_DIVISOR = 16;

    private static final long[] NO_LIMITS = new long[0];

    public Waste(long byWeight) {
        this(byWeight, NO_LIMITS);
    }

    /** Whether there is no better plan at all. */
    public boolean isNegative() {
        boolean negative = byWeight < 0;
        for (long waste : byResource) {
            negative |= waste < 0;
        }
        return negative;
    }

    public boolean admits(Pattern pattern, Instance instance) {
        for (int resource = 0; resource < byResource.length; resource++) {
            if (byResource[resource] != ANY
                    && instance.types().limit(resource, pattern.type()) - pattern.use(resource, instance)
                            > byResource[resource]) {
                return false;
            }
        }
        return instance.capacity(pattern.type()) - pattern.load() <= byWeight;
    }
}
