package io.heopack.engine.heo.recreate;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.heo.core.Walk;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.IndexSet;
import io.heopack.engine.support.Saturating;
import java.util.BitSet;

/**
 * Ruin and recreate. It draws one of the worst bins or set-ups by the power law, takes it out, and tries to place its pieces without paying
 * for it again. Between such attempts it anneals the smaller costs, with all pieces placed. A bin that no move touches costs no work.
 */
public final class RecreateWalk extends SearchComponent implements Walk {
    private static final int LEAST_PATIENCE = 100;
    private static final int MOST_PATIENCE = 20_000;
    private static final int MOST_RANKED = 256;
    private static final int MOVES_PER_RISE = 200;
    private static final int MOST_ANNEALING_MOVES = 100_000;
    /** With more bins, some part of the plan would always be hot, and the whole never at its best. */
    private static final int MOST_BINS_TO_HEAT = 200;

    private static final double HOTTEST = 0.6;
    private static final long WORK_PER_ENTRY_OF_AN_OFFER = 400;

    private final Placement placement;
    private final Energy energy;
    private final Recreation move;
    private final PowerLaw ranking;
    private final CostScale scale;
    private final Families families;
    private final Holdings holdings;
    private final BitSet keptTypes;
    private final Method source;
    private final long firstCost;
    /** The cost at the last commit, if that was a plan. */
    private long bestCost;

    private long offeredAt;
    private int patience = LEAST_PATIENCE;
    private double priceOfExcess;
    private long movesWithoutAPlan;

    /** Annealing gets as much work as the attempts, also where one of those takes a whole turn. */
    private long annealingDue;

    /** It takes over the placement, which may lack pieces. */
    public RecreateWalk(SearchContext context, Placement placement) {
        this(context, placement, new BitSet(), Method.HEO);
    }

    /** The same, but it never tries to take out a bin of the given types, and offers its plans in another method's name. */
    RecreateWalk(SearchContext context, Placement placement, BitSet keptTypes, Method source) {
        super(context);
        this.source = source;
        this.keptTypes = keptTypes;
        this.placement = placement;
        energy = new Energy(placement);
        move = new Recreation(placement, energy::urgency, random);
        ranking = new PowerLaw(context.options().tau(), random);
        scale = CostScale.of(instance);
        families = instance.families();
        holdings = instance.holdings();
        bestCost = placement.isFeasible() ? placement.cost() : Incumbent.INFINITE;
        firstCost = placement.cost();
        priceOfExcess = placement.volumes.mean();
        offeredAt = budget.work();
        annealingDue = scale.step() > 0 ? WORK_PER_ENTRY_OF_AN_OFFER * placement.entries() / 2 : 0;
        placement.commit();
    }

    private boolean anneals() {
        return scale.step() > 0 || instance.typeCount() > 1;
    }

    @Override
    public long cost() {
        return bestCost;
    }

    @Override
    public int missing() {
        return placement.missing().size();
    }

    @Override
    public void advance(long work) {
        long until = Saturating.add(budget.work(), Math.max(0, work));
        makeFeasible(until);
        while (budget.work() < until) {
            long before = budget.work();
            if (annealingDue > 0) {
                anneal(Math.min(until, before + annealingDue));
                annealingDue -= budget.work() - before;
            } else {
                attempt(until);
                annealingDue = anneals() ? budget.work() - before : 0;
            }
        }
        offer();
    }

    /** Completes the plan and anneals it, within about that much work, and takes out no bin. */
    @Override
    public void settle(long work) {
        long until = budget.work() + work;
        makeFeasible(until);
        if (placement.isFeasible() && scale.step() > 0) {
            anneal(until);
        }
        offer();
    }

    /** Places the missing pieces and undoes the moves that are too many, at any cost. Whichever fault lasts grows in weight. */
    private void makeFeasible(long untilWork) {
        while (!placement.isFeasible() && budget.work() < untilWork) {
            moveTowardsAPlan(nextCeiling());
            placement.commit();
            priceOfExcess = Math.min(1e6, priceOfExcess * (placement.missing().size() == 0 ? 1.02 : 1));
            if (random.nextInt(MOST_PATIENCE) == 0) {
                energy.resetUrgencies();
                priceOfExcess = placement.volumes.mean();
            }
        }
        energy.resetUrgencies();
        keepIfBest();
    }

    /** Without a ceiling, the families would be scattered long before a plan is found. So it rises slowly at first, and then ever faster. */
    private long nextCeiling() {
        double rises = StrictMath.expm1((double) movesWithoutAPlan++ / MOVES_PER_RISE / 8) * 8;
        return families.count() == 0 || scale.step() == 0
                ? Long.MAX_VALUE
                : Saturating.add(firstCost, (long) ((1 + rises) * scale.step()));
    }

    /** Takes a bin or a set-up out, and searches for a plan that costs less than the best. Now and then a little more will do, which annealing may win back. */
    private void attempt(long untilWork) {
        long ceiling =
                Saturating.add(bestCost, random.nextInt(3) == 0 ? (long) (scale.step() * random.nextInt(12)) : 0) - 1;
        long before = budget.work();
        takeOutOneOfTheWorst();
        boolean succeeded = false;
        if (placement.cost() <= ceiling) {
            budget.spend(move.refill(binsCostCeiling(ceiling)));
            succeeded = placeAll(ceiling, untilWork + (untilWork - before));
        }
        budget.iterate();
        budget.spend(2_000 + 100L * placement.mark());
        energy.resetUrgencies();
        patience =
                Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, succeeded ? patience / 2 : patience + patience / 16));
        if (succeeded && !keepIfBest()) {
            anneal(2 * budget.work() - before);
        }
        placement.rollBack(0);
    }

    /** The worst is what costs most for the volume that it holds, after the moves that emptying it would take. */
    private void takeOutOneOfTheWorst() {
        int count = placement.usedCount();
        boolean takesASetup = families.count() > 0 && scale.step() > 0 && random.nextBoolean();
        int[] familyOf = new int[Math.min(count, MOST_RANKED)];
        int first = count > MOST_RANKED ? random.nextInt(count) : 0;
        ranking.clear();
        for (int at = 0; at < familyOf.length; at++) {
            PlacedBin bin = placement.used((first + at) % count);
            familyOf[at] = takesASetup || bin.cost() == 0
                    ? families.of(bin.item(random.nextInt(bin.entries())))
                    : Families.NONE;
            double fitness = fitnessOf(bin, familyOf[at]);
            if (fitness < Double.POSITIVE_INFINITY && !keptTypes.get(bin.type())) {
                ranking.add(at, fitness * (1 + 0.2 * random.nextDouble()));
            }
        }
        int drawn = ranking.isEmpty() ? -1 : ranking.draw();
        move.empty(
                drawn < 0 ? null : placement.used((first + drawn) % count),
                drawn < 0 ? Families.NONE : familyOf[drawn]);
    }

    private double fitnessOf(PlacedBin bin, int family) {
        double volume = 0;
        double saving = (double) (family == Families.NONE ? bin.cost() : families.setupCost(family));
        for (int entry = 0; entry < bin.entries(); entry++) {
            int item = bin.item(entry);
            if (family == Families.NONE || families.of(item) == family) {
                int held = holdings.find(bin.type(), item);
                if (held != Holdings.NONE && placement.removable(bin, item) < bin.quantity(entry)) {
                    return Double.POSITIVE_INFINITY;
                }
                volume += placement.volumes.ofPiece(item) * bin.quantity(entry);
                saving -= held == Holdings.NONE
                        ? 0
                        : holdings.savedCost(held) * Math.min(bin.quantity(entry), holdings.quantity(held));
            }
        }
        budget.spend(30 + 15L * bin.entries());
        return saving > 0 ? volume / saving : Double.POSITIVE_INFINITY;
    }

    /** Returns whether it reached a plan within the ceiling, before its patience ran out. */
    private boolean placeAll(long ceiling, long untilWork) {
        double least = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < patience && !placement.isFeasible() && budget.work() < untilWork; idle++) {
            moveTowardsAPlan(ceiling);
            idle = energy.missingVolume() < least - 1e-9 ? 0 : idle;
            least = Math.min(least, energy.missingVolume());
        }
        return placement.isFeasible() && placement.cost() <= ceiling;
    }

    private void moveTowardsAPlan(long ceiling) {
        budget.iterate();
        int mark = placement.mark();
        long mostCost = Math.max(ceiling, placement.cost());
        double before = distanceFromAPlan();
        budget.spend(move.make(binsCostCeiling(ceiling)));
        if (placement.cost() > mostCost
                || distanceFromAPlan() > before + 0.02 * placement.volumes.mean() * random.nextDouble()) {
            placement.rollBack(mark);
        }
        IndexSet missing = placement.missing();
        if (missing.size() > 0) {
            energy.raiseUrgency(missing.get(random.nextInt(missing.size())));
        }
    }

    private double distanceFromAPlan() {
        double ofMoves = priceOfExcess * placement.breach() + 0.01 * placement.volumes.mean() * placement.moves();
        return energy.missing()
                + energy.disorder()
                + ofMoves
                + placement.cost() / scale.ofABin() * (bestCost == Incumbent.INFINITE ? 0.01 : 1);
    }

    private long binsCostCeiling(long ceiling) {
        return ceiling == Long.MAX_VALUE ? ceiling : ceiling - (placement.cost() - placement.binsCost());
    }

    /** It starts from a plan, cools as the work runs out, and ends at the best plan. */
    private void anneal(long untilWork) {
        double work = (double) Math.max(1, untilWork - budget.work());
        double heat = placement.usedCount() <= MOST_BINS_TO_HEAT ? HOTTEST * scale.step() * random.nextDouble() : 0;
        for (int moves = 0; budget.work() < untilWork && moves < MOST_ANNEALING_MOVES; moves++) {
            budget.iterate();
            int mark = placement.mark();
            long cost = placement.cost();
            double tie = tieBreak();
            double temperature = heat * (untilWork - budget.work()) / work;
            budget.spend(move.make(Long.MAX_VALUE));
            double rise = (placement.cost() - cost) + (tieBreak() - tie);
            if (placement.isFeasible()
                    && (placement.cost() < bestCost
                            || rise <= 1e-9 - temperature * StrictMath.log(1 - random.nextDouble()))) {
                keepIfBest();
            } else {
                placement.rollBack(mark);
            }
        }
        placement.rollBack(0);
    }

    private double tieBreak() {
        return 0.02 * placement.moves() + Math.max(1, scale.step()) * energy.disorder();
    }

    /** Commits a plan that is as cheap as any before, and says whether it did. */
    private boolean keepIfBest() {
        if (!placement.isFeasible() || placement.cost() > bestCost) {
            return false;
        }
        bestCost = placement.cost();
        placement.commit();
        if (bestCost <= incumbent.bound()
                || budget.work() - offeredAt > WORK_PER_ENTRY_OF_AN_OFFER * placement.entries()) {
            offer();
        }
        return true;
    }

    /** The placement must be at its last commit. */
    private void offer() {
        if (bestCost < incumbent.cost()
                || (bestCost < Incumbent.INFINITE
                        && bestCost < incumbent.start().cost())) {
            incumbent.offer(placement.toPlan(), source);
            offeredAt = budget.work();
            budget.spend(50 * placement.entries());
        }
    }
}
