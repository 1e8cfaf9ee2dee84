package io.heopack.engine.goal;

import io.heopack.engine.BinType;
import io.heopack.engine.Objective;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.search.FitQuestion;
import io.heopack.engine.support.Saturating;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A second goal, applied to an instance of the caller's problem. Immutable. */
public final class Goal {
    /** What the moves work on. In a balance, no bin of it may pass the heaviest load. */
    final Instance instance;

    final Preference preference;
    private final Instance whole;
    private final @Nullable Subproblem capped;
    private final long sizeUnit;
    private final long[] capacities;
    private final long[] trims;
    private final long largestCapacity;
    private final long kerf;
    private final long minOffcut;
    private final long workers;
    private final long leastBins;

    /** {@code start} has the least cost that is known. */
    public Goal(Problem problem, Instance whole, Plan start, WorkBudget budget) {
        this.whole = whole;
        capped = whole.isBalance()
                ? Subproblem.inOtherBins(
                        whole, FitQuestion.charges(whole.loads().cap(whole.types(), start.cost())), budget)
                : null;
        instance = capped == null ? whole : capped.instance();
        sizeUnit = capped == null ? 1 : instance.units().size();
        preference = problem.preference();
        capacities = problem.binTypes().stream()
                .mapToLong(type -> type.usableCapacity() + problem.kerf())
                .toArray();
        trims = problem.binTypes().stream().mapToLong(BinType::trim).toArray();
        largestCapacity =
                problem.binTypes().stream().mapToLong(BinType::capacity).max().orElseThrow();
        kerf = problem.kerf();
        minOffcut = problem.minOffcut();
        leastBins = usesEveryBin(problem) ? Math.min(instance.pieces(), instance.stock(0)) : 0;
        workers = whole.isBalance()
                ? IntStream.range(0, trims.length).mapToLong(problem::stock).reduce(0, Saturating::add)
                : 0;
    }

    /** Whether a plan must use all bins that there are pieces for. A trainer needs a multiple of its ranks. With unequal bins that could raise the cost, and with held pieces the moves. */
    public static boolean usesEveryBin(Problem problem) {
        return problem.objective() == Objective.BALANCE
                && problem.preference() != Preference.FEW_BINS
                && problem.binTypes().size() == 1
                && !problem.hasHeldPieces();
    }

    /** For a plan of the whole instance. */
    public Score scoreOf(Plan plan) {
        BinSummary summary = new BinSummary();
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            count(summary, plan.type(pattern), plan.count(pattern), plan.size(pattern, whole) / sizeUnit);
        }
        return scoreOf(summary, plan.cost()).withMoves(whole.isBalance() ? plan.costOfMoves() : 0, plan.moves());
    }

    Plan lift(Plan plan) {
        return capped == null ? plan : capped.lift(plan);
    }

    Plan lower(Plan plan) {
        return capped == null ? plan : capped.lower(plan);
    }

    Score scoreOf(BinSummary summary, long cost) {
        return summary.score(preference, cost, workers, leastBins);
    }

    void count(BinSummary summary, int type, long bins, long size) {
        summary.add(bins, load(type, size), room(type, size), scrap(type, size));
    }

    /** The offcut is what is left after the last cut. */
    long scrap(int type, long size) {
        long offcut = Math.max(0, room(type, size) - kerf);
        return offcut < minOffcut ? offcut : 0;
    }

    long load(int type, long size) {
        long load = size * sizeUnit * whole.units().size() + trims[type] - kerf;
        return whole.isBalance() && trims.length > 1
                ? Saturating.scaleUp(Math.max(0, load), largestCapacity, capacities[type] + trims[type] - kerf)
                : load;
    }

    long room(int type, long size) {
        return capacities[type] - size * sizeUnit * whole.units().size();
    }

    /** In a balance, bins cost nothing. */
    long costOf(int type) {
        return whole.isBalance() ? 0 : instance.cost(type);
    }

    /** With its set-ups. */
    long costOf(Bin bin) {
        return whole.isBalance() ? 0 : bin.cost();
    }

    long costOf(Pattern pattern) {
        return costOf(pattern.type()) + pattern.setupCost(instance);
    }
}
