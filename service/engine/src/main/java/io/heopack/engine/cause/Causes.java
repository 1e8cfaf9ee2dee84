package io.heopack.engine.cause;

import io.heopack.engine.Cause;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import java.util.ArrayList;
import java.util.List;

/** Collects the causes of one answer. There are only so many, since each has a message and a job can have a million rows. */
public final class Causes {
    private static final int MOST = 20_000;

    private final List<Cause> found = new ArrayList<>();

    Causes() {}

    public static List<Cause> of(Problem problem, Solution solution) {
        Packing packing = solution.packing();
        if (packing == null) {
            List<Cause> counted = Shortage.byCounting(problem);
            return !counted.isEmpty() ? counted : Shortage.suspected(problem, solution);
        }
        Causes causes = new Causes();
        if (solution.status() == Solution.Status.PARTIAL) {
            new StillBroken(problem, packing).addTo(causes);
        }
        if (!packing.unpacked().isEmpty()) {
            new LeftOut(problem, packing).addTo(causes);
        }
        return causes.toList();
    }

    void add(Cause.Rule rule, int row, int binType, long quantity, String message) {
        if (hasRoom()) {
            found.add(new Cause(rule, row, binType, quantity, message));
        }
    }

    boolean hasRoom() {
        return found.size() < MOST;
    }

    boolean isEmpty() {
        return found.isEmpty();
    }

    List<Cause> toList() {
        return List.copyOf(found);
    }
}
