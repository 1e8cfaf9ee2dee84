package io.heopack.schemas.moves;

import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Step;
import java.util.List;
import java.util.SplittableRandom;

/** The steps that lead from what a request's bins hold to its result. */
public final class Steps {
    /** Whether an order without a stop exists is a hard question, so further orders are tried within this much work. */
    private static final long WORK_FOR_RETRIES = 500_000;

    private static final int MOST_RETRIES = 100;

    private Steps() {}

    /**
     * The steps by their waves, in an order in which no piece joins a bin that has no room for it, or that a rule keeps it out of. Where no such order of moves is found, some
     * pieces are stopped and started again. There are none without a packing, or if no bin holds pieces.
     */
    public static List<Step> of(PackingRequest request, PackingResult result) {
        if (request.getBinTypes().stream().allMatch(type -> type.getHolds().isEmpty()) || result.getError() != null) {
            return List.of();
        }
        Contents.Rules rules = Contents.Rules.of(request);
        StepOrder best = null;
        long work = 0;
        for (int attempt = 0;
                best == null || (attempt <= MOST_RETRIES && work < WORK_FOR_RETRIES && best.restarts() > 0);
                attempt++) {
            StepOrder order = new StepOrder(rules, result, new SplittableRandom(attempt));
            best = best == null || order.restarts() < best.restarts() ? order : best;
            work += order.work();
        }
        return Waves.sort(rules, result, best.steps());
    }

    /** A result may make a pattern anew each time that it is asked for one, which must not happen for every step. */
    static int[] typesOf(PackingResult result) {
        return result.getPatterns().stream().mapToInt(Pattern::getBinType).toArray();
    }
}
