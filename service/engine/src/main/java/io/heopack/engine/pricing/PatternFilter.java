package io.heopack.engine.pricing;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;

/**
 * Which classes may join the pattern that a {@link PatternWalker} builds, beyond what weights and the item limit say.
 * A depth is the number of classes in the pattern so far. This one adds nothing, and serves plain instances.
 */
class PatternFilter {
    static PatternFilter of(Instance instance, Candidates candidates, WorkBudget budget) {
        return instance.classes().restrictsSharing()
                ? new RuleFilter(instance, candidates, budget)
                : new PatternFilter();
    }

    /** Called when the candidates have been loaded. */
    void reload(Waste waste) {}

    /** Starts on an empty bin. */
    void open(int type) {}

    /** How many pieces of the class may join, up to {@code most}. */
    int fitting(int depth, int item, int most) {
        return most;
    }

    /** Prepares the next depth, for the pattern with these pieces. */
    void add(int depth, int item, int pieces) {}

    /** The first position from {@code at} on whose class may join; the number of candidates if there is none. */
    int next(int depth, int at) {
        return at;
    }

    /** Whether the pattern keeps to the limits on the waste of each resource. */
    boolean isFullEnough(int depth) {
        return true;
    }

    /** False if the classes from that position on cannot add more than that much value. */
    boolean mayAdd(int depth, int at, long value) {
        return true;
    }
}
