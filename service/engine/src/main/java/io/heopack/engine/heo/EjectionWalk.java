package io.heopack.engine.heo;

import io.heopack.engine.control.Effort;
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
final class EjectionWalk implements WholePlanImprover {
    /** Besides the urgent piece, a move looks at this many other free pieces, and at as many pairs of them. */
    private static final int OTHERS_A_MOVE = 3;

    private static final long RISE_A_MOVE = Holds.MEAN_WORTH / 32;
    /** A piece that has just been packed stays for this many moves, or up to twice as many. */
    private static final int SAFE_MOVES = 3;

    private static final int MOVES_PER_DEEP_MOVE = 16;
    private static final int TRIES_AT_NEW_BINS = 4;
    private static final int FAILURES_PER_RETURN = 4;
    /** With a choice of types or of pieces, one set of bins gets this many moves for each of its bins. */
    private static final int MOVES_PER_BIN = 8;

    private final Instance instance;
    private final Holds holds;
    private final Ejection ejection;
    private final Ranking ranking;
    private final Effort effort;
    private final SplittableRandom random;
    private final boolean hasChoices;
    private long movesLeft;
    private long risen;

    EjectionWalk(Instance instance, double tau, Effort effort, SplittableRandom random) {
        this.instance = instance;
        this.effort = effort;
        this.random = random;
        holds = new Holds(instance);
        ejection = new Ejection(holds, effort, random);
        ranking = new Ranking(new PowerLaw(tau, random));
        hasChoices = instance.typeCount() > 1 || instance.cargo().hasOptional();
        effort.spend(100 * instance.pieces());
    }

    @Override
    public void load(Plan plan) {
        holds.load(plan);
        movesLeft = 0;
        effort.spend(30 * instance.pieces());
    }

    @Override
    public Plan improve(Plan best) {
        effort.iterate();
        if (movesLeft-- <= 0 || (holds.waiting.isEmpty() && holds.leftOut.isEmpty())) {
            Plan completed = complete(best);
            chooseBins(completed);
            return completed;
        }
        if (holds.waiting.isEmpty()) {
            offerOptionalPiece();
        } else {
            placeUrgentPiece();
        }
        return holds.waiting.isEmpty() && best.isBeatenBy(holds.stock.overdrawn(), holds.cost())
                ? holds.toPlan()
                : best;
    }

    @Override
    public Plan searchWindow(Plan start, long patience) {
        load(start);
        Plan best = start;
        for (long until = effort.work() + patience; effort.work() < until; ) {
            Plan found = improve(best);
            until = found.isBetterThan(best) ? effort.work() + patience : until;
            best = found;
        }
        return best;
    }

    /** Ends the work on one set of bins with a whole plan, and now and then goes back to the best. */
    private Plan complete(Plan best) {
        while (!holds.waiting.isEmpty()) {
            Piece first = drawUrgent(holds.waiting);
            Hold bin = holds.open(
                    holds.stock.bestValueFor((int type) -> instance.rules().accepts(type, first.item)));
            holds.pack(first, bin);
            topUp(bin);
        }
        holds.tidy();
        effort.spend(holds.count() * (20 + 4L * instance.typeCount()));
        if (best.isBeatenBy(holds.stock.overdrawn(), holds.cost())) {
            return holds.toPlan();
        }
        if (holds.cost() > best.cost() && random.nextInt(FAILURES_PER_RETURN) == 0) {
            load(best);
        }
        return best;
    }

    /** Changes the set of bins to one that could hold a better plan. Without choices that is one bin fewer, for good. */
    private void chooseBins(Plan best) {
        int dissolving = !hasChoices ? 1 : random.nextInt(3) + (instance.cargo().hasOptional() ? 0 : 1);
        while (holds.count() > 0 && (dissolving-- > 0 || !binsCouldBeat(best))) {
            holds.dissolve(drawWastefulBin());
        }
        movesLeft = Long.MAX_VALUE;
        if (hasChoices) {
            openOtherBins(best);
            movesLeft = 1L + random.nextInt((MOVES_PER_BIN * (holds.count() + 1)) << random.nextInt(4));
            fade();
        }
    }

    private boolean binsCouldBeat(Plan best) {
        return best.overStock() > 0
                ? holds.stock.overdrawn() < best.overStock()
                : holds.stock.overdrawn() == 0 && holds.binsCost() < best.cost();
    }

    /** Bins of random types, while pieces wait for one; and at most one for optional pieces alone. */
    private void openOtherBins(Plan best) {
        for (int tries = TRIES_AT_NEW_BINS; tries > 0; tries--) {
            int type = random.nextInt(instance.typeCount());
            boolean wanted = !holds.waiting.isEmpty() || (tries == 1 && !holds.leftOut.isEmpty());
            boolean affordable = best.overStock() > 0 || holds.binsCost() + instance.cost(type) < best.cost();
            if (wanted && affordable && holds.stock.left(type) > 0) {
                topUp(holds.open(type));
            }
        }
    }

    private int drawWastefulBin() {
        int cheapest = instance.typeByUnitCost(0);
        double unitCost = (double) instance.cost(cheapest) / Math.max(1, instance.capacity(cheapest));
        ranking.clear();
        for (int index = 0; index < holds.count(); index++) {
            Hold bin = holds.get(index);
            double paidFor = unitCost == 0 ? instance.capacity(bin.type()) : instance.cost(bin.type()) / unitCost;
            double overdraft = holds.stock.left(bin.type()) < 0 ? instance.largestCapacity() : 0;
            ranking.add(index, bin.weight() - paidFor - overdraft + random.nextDouble());
        }
        effort.spend(12L * holds.count());
        return ranking.draw();
    }

    private void placeUrgentPiece() {
        List<Piece> waiting = holds.waiting;
        Piece urgent = drawUrgent(waiting);
        ejection.begin(Long.MIN_VALUE, random.nextInt(MOVES_PER_DEEP_MOVE) == 0 ? 3 : 2);
        ejection.consider(urgent, null);
        considerOthersThan(urgent);
        Hold bin = ejection.apply(SAFE_MOVES + random.nextInt(SAFE_MOVES + 1));
        if (bin == null && holds.count() > 0) {
            bin = holds.get(random.nextInt(holds.count()));
            if (instance.rules().accepts(bin.type(), urgent.item)) {
                ejection.force(urgent, bin);
            }
        }
        if (bin != null) {
            topUp(bin);
        }
        waiting.forEach(this::raise);
        if (risen > Holds.MEAN_WORTH * instance.pieces()) {
            fade();
        }
    }

    private void considerOthersThan(Piece urgent) {
        List<Piece> waiting = holds.waiting;
        int first = random.nextInt(waiting.size());
        for (int each = 0; each < Math.min(OTHERS_A_MOVE, waiting.size()); each++) {
            Piece piece = waiting.get((first + each) % waiting.size());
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
        List<Piece> leftOut = holds.leftOut;
        Piece piece = random.nextBoolean() ? drawUrgent(leftOut) : leftOut.get(random.nextInt(leftOut.size()));
        ejection.begin(-1, 2);
        ejection.consider(piece, null);
        considerPair(piece, leftOut);
        Hold bin = ejection.apply(0);
        if (bin == null) {
            raise(piece);
        } else {
            topUp(bin);
        }
    }

    private void considerPair(Piece piece, List<Piece> free) {
        Piece companion = free.get(random.nextInt(free.size()));
        if (!companion.equals(piece)) {
            ejection.consider(piece, companion);
        }
    }

    private Piece drawUrgent(List<Piece> free) {
        ranking.clear();
        for (int at = 0; at < free.size(); at++) {
            ranking.add(at, (double) -free.get(at).urgency);
        }
        effort.spend(20 + 6L * free.size());
        return free.get(ranking.draw());
    }

    private void topUp(Hold bin) {
        for (List<Piece> free : List.of(holds.waiting, holds.leftOut)) {
            for (int at = free.size() - 1; at >= 0; at--) {
                ejection.slipIn(free.get(at), bin);
            }
        }
    }

    private void raise(Piece piece) {
        piece.urgency += RISE_A_MOVE;
        risen += RISE_A_MOVE;
    }

    /** Halves what the pieces have gained, so that their own worth keeps a say. */
    private void fade() {
        for (Piece[] pieces : holds.piecesOf) {
            for (Piece piece : pieces) {
                piece.urgency = (piece.urgency + piece.worth) / 2;
            }
        }
        IntStream.range(0, holds.count()).forEach(index -> holds.get(index).sort());
        risen /= 2;
        effort.spend(15 * instance.pieces());
    }
}
