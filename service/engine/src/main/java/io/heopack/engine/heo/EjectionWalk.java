package io.heopack.engine.heo;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.heo.core.Walk;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.IndexSet;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Extremal optimisation for pieces that exclude each other. It dissolves a bin, drawn by the power law over waste, and then works on the
 * pieces that have none. They grow more urgent with every move; the most urgent are drawn by the power law, and eject less urgent ones.
 * So the pieces that are hard to place settle first, and no bin ever breaks a rule.
 */
final class EjectionWalk extends SearchComponent implements Walk {
    /** Besides the urgent piece, a move looks at this many other missing pieces. */
    private static final int OTHERS_A_MOVE = 3;

    private static final int MOST_RANKED = 64;

    /** A piece that is missing for a move gains this share of a mean piece's urgency. */
    private static final double RISE = 1.0 / 32;

    /** With a choice of types, a set of bins is given up after this many moves for each of them. */
    private static final int MOVES_PER_BIN = 100;

    private final Placement placement;
    private final PowerLaw ranking;
    private final Ejection ejection;
    private final double[] urgency;
    private double risen;
    private long movesLeft;
    private long record;

    EjectionWalk(SearchContext context, Placement placement) {
        super(context);
        this.placement = placement;
        ranking = new PowerLaw(context.options().tau(), random);
        urgency = IntStream.range(0, instance.classCount())
                .mapToDouble(this::worthOf)
                .toArray();
        ejection = new Ejection(placement, urgency, budget, random);
        record = placement.isFeasible() ? placement.cost() : Incumbent.INFINITE;
    }

    @Override
    public void advance(long work) {
        for (long until = Saturating.add(budget.work(), Math.max(0, work)); budget.work() < until; ) {
            budget.iterate();
            budget.spend(100);
            if (placement.missing().size() == 0) {
                offer();
                dissolveABin();
            } else if (instance.typeCount() > 1 && record < Incumbent.INFINITE && movesLeft-- <= 0) {
                // Without a plan of its own, it is started again from the best.
                record = Incumbent.INFINITE;
                return;
            } else {
                move();
            }
        }
    }

    @Override
    public long cost() {
        return record;
    }

    @Override
    public int missing() {
        return placement.missing().size();
    }

    private void offer() {
        if (placement.isFeasible() && placement.cost() < record) {
            record = placement.cost();
            incumbent.offer(placement.toPlan(), Method.HEO);
            budget.spend(50 * placement.entries());
        }
    }

    private void dissolveABin() {
        int count = placement.usedCount();
        ranking.clear();
        for (int each = 0; each < Math.min(count, MOST_RANKED); each++) {
            int position = count <= MOST_RANKED ? each : random.nextInt(count);
            PlacedBin bin = placement.used(position);
            ranking.add(position, (bin.weight() + random.nextDouble()) / (bin.cost() + 1.0));
        }
        PlacedBin bin = count == 0 ? null : placement.single(placement.used(ranking.draw()));
        for (int entry = bin == null ? -1 : bin.entries() - 1; bin != null && entry >= 0; entry--) {
            placement.change(bin, bin.item(entry), -placement.removable(bin, bin.item(entry)));
        }
        movesLeft = (long) MOVES_PER_BIN * count;
        budget.spend(20L * MOST_RANKED);
    }

    private void move() {
        IndexSet missing = placement.missing();
        int first = random.nextInt(missing.size());
        int ranked = Math.min(missing.size(), MOST_RANKED);
        ranking.clear();
        for (int at = 0; at < ranked; at++) {
            int item = missing.get((first + at) % missing.size());
            urgency[item] += RISE;
            ranking.add(item, -urgency[item]);
        }
        int urgent = ranking.draw();
        ejection.begin();
        ejection.consider(urgent);
        for (int at = 0; at < Math.min(ranked, OTHERS_A_MOVE); at++) {
            if (missing.get((first + at) % missing.size()) != urgent) {
                ejection.consider(missing.get((first + at) % missing.size()));
            }
        }
        ejection.apply();
        budget.spend(10L * ranked);
        risen += ranked * RISE;
        if (risen > instance.pieces()) {
            // Halving what the pieces have gained lets their own worth keep an influence.
            Arrays.setAll(urgency, item -> (urgency[item] + worthOf(item)) / 2);
            risen /= 2;
        }
    }

    private double worthOf(int item) {
        return 0.01 + placement.volumes.ofPiece(item) / placement.volumes.mean();
    }
}
