package io.heopack.engine.lp;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.model.ItemClasses;

/** How much work an LP should get beside HEO. An LP that proves slow gets ever less, and the sooner the more classes a bin has. */
final class LpPromise {
    private static final double FOR_ONE_SIZE = 30;
    private static final double UNDER_RULES = 6;
    /** A small LP keeps a promise of 1, since it will be solved in the end. Its size is its classes times its types times the classes in a bin. */
    private static final double SMALL_SIZE = 30_000;

    private static final double LEAST = 0.25;

    /** With three classes in a bin, the promise has halved after this much work on the root. Where one table cannot decide what fits, pricing gets harder by the cube of their number. */
    private static final double PATIENCE = 400e6;

    private static final double LEAST_PATIENCE = 10e6;

    private LpPromise() {}

    /** A root that is solved and leaves only a few bins to gain may lead to a proof. */
    static double of(Incumbent incumbent, long rootWork, boolean isRootSolved) {
        if (incumbent.instance().isPlain()) {
            return FOR_ONE_SIZE;
        }
        if (isRootSolved && !incumbent.isFarFromBound()) {
            return UNDER_RULES;
        }
        ItemClasses classes = incumbent.instance().classes();
        double ease = classes.resources() == 1 && classes.conflicts().isEmpty()
                ? 1
                : 3 / Math.max(1, classesInABin(incumbent));
        return Math.max(
                leastFor(incumbent),
                UNDER_RULES / (1 + rootWork / Math.max(LEAST_PATIENCE, PATIENCE * ease * ease * ease)));
    }

    private static double leastFor(Incumbent incumbent) {
        double size = classesInABin(incumbent)
                * incumbent.instance().classCount()
                * incumbent.instance().typeCount();
        return Math.max(LEAST, Math.min(1, Math.sqrt(SMALL_SIZE / size)));
    }

    static double classesInABin(Incumbent incumbent) {
        return (double) incumbent.start().entryCount()
                / Math.max(1, incumbent.start().patternCount());
    }
}
