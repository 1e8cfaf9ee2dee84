package io.heopack.engine.heo;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.core.Improver;
import io.heopack.engine.model.Plan;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets two walks take turns on one plan. The one that has lately saved more for its work leads, and each goes on from the other's gains. */
final class TwoWalks implements Improver {
    /** The leading walk gets this many times the other's work. */
    private static final int LEAD = 6;

    /** The other walk's turn comes no sooner than it pays to load a plan for it. */
    private static final long WORK_TO_LOAD_AN_ENTRY = 300;

    private static final long SHORTEST_TURN = 1_000_000;

    /** After each round of turns, this much of a walk's record is remembered. */
    private static final double MEMORY = 0.7;

    private final WorkBudget budget;
    private Walk leading;
    private Walk other;

    private static final class Walk {
        private final Supplier<Improver> maker;
        private @Nullable Improver improver;
        boolean isStale = true;
        long workThisRound;
        double work = 1;
        double saved;

        Walk(Supplier<Improver> maker) {
            this.maker = maker;
        }

        Plan improve(Plan best) {
            Improver made = improver == null ? maker.get() : improver;
            improver = made;
            if (isStale) {
                made.load(best);
                isStale = false;
            }
            return made.improve(best);
        }

        void endRound() {
            work *= MEMORY;
            saved *= MEMORY;
            workThisRound = 0;
        }
    }

    /** Each walk is made when its first turn comes. */
    TwoWalks(Supplier<Improver> first, Supplier<Improver> second, WorkBudget budget) {
        this.budget = budget;
        leading = new Walk(first);
        other = new Walk(second);
    }

    @Override
    public void load(Plan plan) {
        leading.isStale = true;
        other.isStale = true;
    }

    @Override
    public Plan improve(Plan best) {
        long turn = SHORTEST_TURN + WORK_TO_LOAD_AN_ENTRY * best.entryCount();
        if (other.workThisRound >= turn) {
            endRound();
        }
        Walk walk = leading.workThisRound < LEAD * turn ? leading : other;
        long before = budget.work();
        Plan next = walk.improve(best);
        walk.workThisRound += budget.work() - before;
        walk.work += budget.work() - before;
        if (next.isBetterThan(best)) {
            walk.saved += Math.max(1, best.cost() - next.cost());
            (walk.equals(leading) ? other : leading).isStale = true;
        }
        return next;
    }

    /** A walk that has overrun its turn waits for longer in the next round. */
    private void endRound() {
        long overrun = LEAD * other.workThisRound - leading.workThisRound;
        leading.endRound();
        other.endRound();
        if (other.saved / other.work > leading.saved / leading.work) {
            Walk overtaken = leading;
            leading = other;
            other = overtaken;
        } else {
            leading.workThisRound = -Math.max(0, overrun);
        }
    }
}
