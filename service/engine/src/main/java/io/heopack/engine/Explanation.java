package io.heopack.engine;

import java.time.Duration;
import java.util.List;

/**
 * A solution, with an account of how it was found.
 *
 * @param methods those that ran, in the order in which they first did
 */
public record Explanation(Solution solution, List<Method> methods) {
    /**
     * What one method did. The names may change from release to release.
     *
     * @param time on the caller's thread, without that of the methods that it called
     * @param work the same in the engine's own units, which do not depend on the machine
     * @param costSaved by its better packings, each against the one before. The first packing saves nothing
     * @param boundRaised the same for its better bounds, starting from 0
     */
    public record Method(
            String name, Duration time, long work, int packings, long costSaved, int bounds, long boundRaised) {}
}
