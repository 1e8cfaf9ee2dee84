package io.heopack.engine.heo.ejection;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.core.Improver;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Extremal optimisation under any rules. It dissolves a bin, drawn by the power law over waste, and then works on the
 * pieces that have none. A free piece grows more urgent with every move; the most urgent are drawn by the power law and
 * evict less urgent ones. So the pieces that are hard to place settle first, and no bin ever breaks a rule.
 */
public final class EjectionWalk implements Improver {
    /** Besides the urgent piece, a move looks at this many other free pieces, and at as many pairs of them. */
    private static final int OTHERS_A_MOVE = 3;

    private static final long RISE_A_MOVE = EjectionBins.MEAN_WORTH / 32;
    /** A piece that has just been packed stays for this many moves, or up to twice as many. */
    private static final int SAFE_MOVES = 3;

    private static final int MOVES_PER_DEEP_MOVE = 16;
    private static final int TRIES_AT_NEW_BINS = 4;
    private static final int FAILURES_PER_RETURN = 4;
    /** With a choice of types or of pieces, one set of bins gets this many moves for each of its bins. */
    private static final int MOVES_PER_BIN = 8;

    private final Instance instance;
    private final EjectionBins bins;
    private final Ejection ejection;
    private final PowerLaw ranking;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final boolean hasChoices;
    private long movesLeft;
    private long risen;

    public EjectionWalk(Instance instance, double tau, WorkBudget budget, SplittableRandom random) {
        this.instance = instance;
        this.budget = budget;
        this.random = random;
        bins = new EjectionBins(instance);
        ejection = new Ejection(bins, budget, random);
        ranking = new PowerLaw(tau, random);
        hasChoices = instance.typeCount() > 1 || instance.classes().hasOptional();
        budget.spend(100 * instance.pieces());
    }

    @Override
    public void load(Plan plan) {
        bins.load(plan);
        movesLeft = 0;
        budget.spend(30 * instance.pieces());
    }

    @Override
    public Plan improve(Plan best) {
        budget.iterate();
        if (movesLeft-- <= 0 || (bins.waiting.isEmpty() && bins.leftOut.isEmpty())) {
            Plan completed = complete(best);
            chooseBins(completed);
            return completed;
        }
        if (bins.waiting.isEmpty()) {
            offerOptionalPiece();
        } else {
            placeUrgentPiece();
        }
        return bins.waiting.isEmpty() && best.isBeatenBy(bins.stock.overdrawn(), bins.cost()) ? bins.toPlan() : best;
    }

    /** Ends the work on one set of bins with a whole plan, and now and then goes back to the best. */
    private Plan complete(Plan best) {
        while (!bins.waiting.isEmpty()) {
            EjectionPiece first = drawUrgent(bins.waiting);
            EjectionBin bin = bins.open(
                    bins.stock.bestValueFor((int type) -> instance.rules().accepts(type, first.item)));
            bins.pack(first, bin);
            topUp(bin);
        }
        bins.tidy();
        budget.spend(bins.count() * (20 + 4L * instance.typeCount()));
        if (best.isBeatenBy(bins.stock.overdrawn(), bins.cost())) {
            return bins.toPlan();
        }
        if (bins.cost() > best.cost() && random.nextInt(FAILURES_PER_RETURN) == 0) {
            load(best);
        }
        return best;
    }

    /**
     * Changes the set of bins to one that could hold a better plan. With one type and no optional pieces, that is one
     * bin fewer until it succeeds.
     */
    private void chooseBins(Plan best) {
        int dissolving =
                !hasChoices ? 1 : random.nextInt(3) + (instance.classes().hasOptional() ? 0 : 1);
        while (bins.count() > 0 && (dissolving-- > 0 || !binsCouldBeat(best))) {
            bins.dissolve(drawWastefulBin());
        }
        movesLeft = Long.MAX_VALUE;
        if (hasChoices) {
            openOtherBins(best);
            movesLeft = 1L + random.nextInt((MOVES_PER_BIN * (bins.count() + 1)) << random.nextInt(4));
            decayUrgencies();
        }
    }

    private boolean binsCouldBeat(Plan best) {
        return best.overStock() > 0
                ? bins.stock.overdrawn() < best.overStock()
                : bins.stock.overdrawn() == 0 && bins.binsCost() < best.cost();
    }

    /** Opens bins of random types while pieces wait for one. It opens at most one for optional pieces alone. */
    private void openOtherBins(Plan best) {
        for (int tries = TRIES_AT_NEW_BINS; tries > 0; tries--) {
            int type = random.nextInt(instance.typeCount());
            boolean wanted = !bins.waiting.isEmpty() || (tries == 1 && !bins.leftOut.isEmpty());
            boolean affordable = best.overStock() > 0 || bins.binsCost() + instance.cost(type) < best.cost();
            if (wanted && affordable && bins.stock.left(type) > 0) {
                topUp(bins.open(type));
            }
        }
    }

    private int drawWastefulBin() {
        int cheapest = instance.typeByUnitCost(0);
        double unitCost = (double) instance.cost(cheapest) / Math.max(1, instance.capacity(cheapest));
        ranking.clear();
        for (int index = 0; index < bins.count(); index++) {
            EjectionBin bin = bins.get(index);
            double paidFor = unitCost == 0 ? instance.capacity(bin.type()) : instance.cost(bin.type()) / unitCost;
            double overdraft = bins.stock.left(bin.type()) < 0 ? instance.largestCapacity() : 0;
            ranking.add(index, bin.weight() - paidFor - overdraft + random.nextDouble());
        }
        budget.spend(12L * bins.count());
        return ranking.draw();
    }

    private void placeUrgentPiece() {
        List<EjectionPiece> waiting = bins.waiting;
        EjectionPiece urgent = drawUrgent(waiting);
        ejection.begin(Long.MIN_VALUE, random.nextInt(MOVES_PER_DEEP_MOVE) == 0 ? 3 : 2);
        ejection.consider(urgent, null);
        considerOthersThan(urgent);
        EjectionBin bin = ejection.apply(SAFE_MOVES + random.nextInt(SAFE_MOVES + 1));
        if (bin == null && bins.count() > 0) {
            bin = bins.get(random.nextInt(bins.count()));
            if (instance.rules().accepts(bin.type(), urgent.item)) {
                ejection.force(urgent, bin);
            }
        }
        if (bin != null) {
            topUp(bin);
        }
        waiting.forEach(this::raise);
        if (risen > EjectionBins.MEAN_WORTH * instance.pieces()) {
            decayUrgencies();
        }
    }

    private void considerOthersThan(EjectionPiece urgent) {
        List<EjectionPiece> waiting = bins.waiting;
        int first = random.nextInt(waiting.size());
        for (int each = 0; each < Math.min(OTHERS_A_MOVE, waiting.size()); each++) {
            EjectionPiece piece = waiting.get((first + each) % waiting.size());
            if (!piece.equals(urgent)) {
                ejection.consider(piece, null);
            }
        }
        for (int each = 0; each < Math.min(OTHERS_A_MOVE, waiting.size() * (waiting.size() - 1) / 2); each++) {
            considerPair(waiting.get(random.nextInt(waiting.size())), waiting);
        }
    }

    /** An optional piece gets in only if it is worth what it evicts. Otherwise it grows more urgent. */
    private void offerOptionalPiece() {
        List<EjectionPiece> leftOut = bins.leftOut;
        EjectionPiece piece = random.nextBoolean() ? drawUrgent(leftOut) : leftOut.get(random.nextInt(leftOut.size()));
        ejection.begin(-1, 2);
        ejection.consider(piece, null);
        considerPair(piece, leftOut);
        EjectionBin bin = ejection.apply(0);
        if (bin == null) {
            raise(piece);
        } else {
            topUp(bin);
        }
    }

    private void considerPair(EjectionPiece piece, List<EjectionPiece> free) {
        EjectionPiece companion = free.get(random.nextInt(free.size()));
        if (!companion.equals(piece)) {
            ejection.consider(piece, companion);
        }
    }

    private EjectionPiece drawUrgent(List<EjectionPiece> free) {
        ranking.clear();
        for (int at = 0; at < free.size(); at++) {
            ranking.add(at, (double) -free.get(at).urgency);
        }
        budget.spend(20 + 6L * free.size());
        return free.get(ranking.draw());
    }

    private void topUp(EjectionBin bin) {
        for (List<EjectionPiece> free : List.of(bins.waiting, bins.leftOut)) {
            for (int at = free.size() - 1; at >= 0; at--) {
                ejection.packIfItFits(free.get(at), bin);
            }
        }
    }

    private void raise(EjectionPiece piece) {
        piece.urgency += RISE_A_MOVE;
        risen += RISE_A_MOVE;
    }

    /** Halves the urgency that the pieces have gained, so that their own worth keeps an influence. */
    private void decayUrgencies() {
        for (EjectionPiece[] pieces : bins.piecesOf) {
            for (EjectionPiece piece : pieces) {
                piece.urgency = (piece.urgency + piece.worth) / 2;
            }
        }
        IntStream.range(0, bins.count()).forEach(index -> bins.get(index).sort());
        risen /= 2;
        budget.spend(15 * instance.pieces());
    }
}
