package io.heopack.engine.check;

import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The rows of a problem with rules that fit no bin type. */
public final class Misfits {
    private final BitSet rows = new BitSet();
    private @Nullable InvalidProblemException refusal;
    private int lastFit;

    public boolean contains(int row) {
        return rows.get(row);
    }

    /** The problem's types and families must be within their limits. */
    public void find(Problem problem) {
        if (!problem.hasRules()) {
            return;
        }
        Effort effort = new Effort(problem);
        try {
            findRows(problem, effort);
            for (WholeFamily family : WholeFamily.allOf(problem, effort)) {
                if (family.obstacle() != null && (problem.leavesOutOversize() || family.isOptional())) {
                    Arrays.stream(family.rows()).forEach(rows::set);
                }
            }
        } catch (Effort.UsedUpException e) {
            refusal = new InvalidProblemException(
                    Code.LIMIT_EXCEEDED,
                    "items",
                    "too unlike binTypes: " + effort.allowed + " comparisons did not show which rows fit a type",
                    "leave out the rows that fit none, or split the job");
        }
    }

    /** Throws if the search was given up. A plain fault in a row is the likelier cause, so the rows are checked before this. */
    public void checkAllFound() {
        if (refusal != null) {
            throw refusal;
        }
    }

    /** Neighbouring rows often fit the same type, so the last one that did is tried first. */
    private void findRows(Problem problem, Effort effort) {
        TypeFinder types = null;
        for (int row = 0; row < problem.rowCount(); row++) {
            if (!problem.fits(row, lastFit)) {
                types = types != null ? types : new TypeFinder(problem, type -> true, effort);
                rows.set(row, !types.anyFor(row, this::noteFit));
            }
        }
    }

    private boolean noteFit(int type) {
        lastFit = type;
        return true;
    }
}
