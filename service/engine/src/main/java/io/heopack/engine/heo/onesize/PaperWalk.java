package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import java.util.SplittableRandom;

/**
 * The paper's Algorithm 2, with two departures without which it does not reach the paper's results: a walk that stays
 * infeasible for five moves is repaired, and full bins may receive a piece too.
 */
public final class PaperWalk extends OneSizeWalk {
    private static final int INFEASIBLE_MOVES_BEFORE_REPAIR = 5;
    private static final int LOCAL_SEARCH_STEPS = 4;

    private final LocalSearch localSearch;
    private int infeasibleMoves;
    private boolean started;

    public PaperWalk(Instance instance, double tau, WorkBudget budget, SplittableRandom random) {
        super(instance, tau, budget, random);
        localSearch = new LocalSearch(bins, LOCAL_SEARCH_STEPS, budget, random);
    }

    @Override
    public void load(Plan plan) {
        super.load(plan);
        infeasibleMoves = 0;
        started = false;
    }

    @Override
    public boolean step() {
        budget.spend(10L * bins.count());
        if (started) {
            moveOnePiece();
        }
        started = true;
        if (bins.get(fullest()).room() < 0) {
            if (++infeasibleMoves < INFEASIBLE_MOVES_BEFORE_REPAIR) {
                return false;
            }
            repair();
        }
        infeasibleMoves = 0;
        localSearch.run();
        bins.chooseCheapestTypes();
        return true;
    }

    private void moveOnePiece() {
        boolean feasible = infeasibleMoves == 0;
        int source = feasible ? bins.emptiest() : fullest();
        OneSizeBin from = bins.get(source);
        int piece = feasible ? random.nextInt(from.size) : ranking.nextRank(from.size);
        rankTargets(from);
        if (ranking.isEmpty()) {
            return;
        }
        OneSizeBin to = bins.get(ranking.draw());
        from.moveTo(piece, to);
        if (to.size > bins.instance.maxItems()) {
            // The item limit is never exceeded: at the limit, a move becomes a swap.
            to.moveTo(random.nextInt(to.size), from);
        }
        if (from.size == 0) {
            bins.dissolve(source);
        }
    }

    /** Equation 2: a bin of small pieces ranks first, because an overload there is the easiest to undo. */
    private void rankTargets(OneSizeBin source) {
        ranking.clear();
        for (int index = 0; index < bins.count(); index++) {
            OneSizeBin bin = bins.get(index);
            if (bin != source && bin.room() >= 0) {
                ranking.add(index, (double) bin.load / bin.size);
            }
        }
    }

    private void repair() {
        for (int index = bins.count() - 1; index >= 0; index--) {
            OneSizeBin bin = bins.get(index);
            while (bin.room() < 0) {
                bin.moveTo(random.nextInt(bin.size), bins.free);
            }
            if (bin.size == 0) {
                bins.dissolve(index);
            }
        }
        bins.firstFitFreePieces();
        bins.openForFreePieces();
    }

    private int fullest() {
        int fullest = 0;
        for (int index = 1; index < bins.count(); index++) {
            fullest = bins.get(index).room() < bins.get(fullest).room() ? index : fullest;
        }
        return fullest;
    }
}
