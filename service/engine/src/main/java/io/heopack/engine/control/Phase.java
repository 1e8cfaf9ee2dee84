package io.heopack.engine.control;

import io.heopack.engine.StopReason;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One step in the schedule of a search. Whether it applies is asked when its turn comes. */
public record Phase(Method method, BooleanSupplier applies, Runnable action) {
    public static Phase always(Method method, Runnable action) {
        return new Phase(method, () -> true, action);
    }

    /** Runs the phases in order. It always ends with a {@link Stop}, so that no caller takes its return for a proof. */
    public static void runAll(List<Phase> phases, WorkBudget budget) {
        for (Phase phase : phases) {
            if (phase.applies.getAsBoolean()) {
                budget.run(phase.method, phase.action);
            }
        }
        throw new Stop(StopReason.ITERATIONS, budget);
    }
}
