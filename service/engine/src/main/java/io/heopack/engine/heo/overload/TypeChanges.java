package io.heopack.engine.heo.overload;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.model.Instance;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Holdings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Proposes to close a few bins and to open others that cost less. The first bin is drawn by the power law over what it costs beyond the
 * worth of its pieces. Of many such changes, the best saves the most for the room that it takes from the plan. Room is valued by its
 * logarithm, so the scarcer it is in a dimension, the dearer it is.
 */
final class TypeChanges {
    /** A change closes at most this many bins, and opens at most as many. */
    private static final int MOST_BINS = 3;

    private static final int BINS_RANKED = 64;

    /** The opening types must be allowed to take all but about this share of what the closing bins hold. */
    private static final double MOST_STRANDED = 0.3;

    private static final int MOST_DRAW_DOUBLINGS = 7;

    /** The bins to close, and the types to open. */
    @SuppressWarnings("ArrayRecordComponent")
    record Change(List<PlacedBin> closing, int[] opening) {}

    private final Instance instance;
    private final Holdings holdings;
    private final Placement placement;
    private final Overloads overloads;
    private final PowerLaw ranking;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final double[] slack;

    TypeChanges(
            Placement placement, Overloads overloads, PowerLaw ranking, WorkBudget budget, SplittableRandom random) {
        this.placement = placement;
        this.overloads = overloads;
        this.ranking = ranking;
        this.budget = budget;
        this.random = random;
        instance = placement.instance;
        holdings = instance.holdings();
        slack = new double[overloads.slack.length];
    }

    /**
     * Null if no change that was drawn leaves room for all pieces.
     *
     * @param mostExtra the most that the bins may cost more than now
     * @param worthOfSlack what all room in one dimension is worth
     */
    @Nullable
    Change propose(long mostExtra, double worthOfSlack) {
        PlacedBin first = wastefulBin();
        if (instance.typeCount() == 1) {
            return placement.canEmpty(first) ? new Change(List.of(first), new int[0]) : null;
        }
        Change best = null;
        double bestScore = Double.POSITIVE_INFINITY;
        int mostBins = 1 + random.nextInt(MOST_BINS);
        double mostStranded = MOST_STRANDED * random.nextDouble();
        for (int draws = placement.canEmpty(first) ? 2 << random.nextInt(MOST_DRAW_DOUBLINGS) : 0; draws > 0; draws--) {
            Change change = draw(first, mostBins, mostExtra);
            double score = change == null ? Double.POSITIVE_INFINITY : scoreOf(change, worthOfSlack);
            if (change != null
                    && score < bestScore
                    && (!instance.classes().restrictsTypes() || strandedShare(change) <= mostStranded)) {
                best = change;
                bestScore = score;
            }
            budget.spend(150 + 30L * slack.length);
        }
        return best;
    }

    private PlacedBin wastefulBin() {
        double worthOfWeight = (placement.binsCost() + 1.0) / Math.max(1, instance.totalWeight());
        int count = placement.usedCount();
        ranking.clear();
        for (int each = 0; each < Math.min(BINS_RANKED, count); each++) {
            int position = count <= BINS_RANKED ? each : random.nextInt(count);
            PlacedBin bin = placement.used(position);
            ranking.add(position, bin.weight() * worthOfWeight - instance.cost(bin.type()));
        }
        budget.spend(20L * BINS_RANKED);
        return placement.used(ranking.draw());
    }

    /** The last type that is opened is among the dearest that the change can afford. */
    private @Nullable Change draw(PlacedBin first, int mostBins, long mostExtra) {
        List<PlacedBin> closing = new ArrayList<>(MOST_BINS);
        closing.add(first);
        for (int further = random.nextInt(mostBins); further > 0; further--) {
            PlacedBin bin = anyBin();
            if (!closing.contains(bin) && placement.canEmpty(bin)) {
                closing.add(bin);
            }
        }
        long affordable = mostExtra;
        for (PlacedBin bin : closing) {
            affordable += savingOf(bin);
        }
        int[] opening = new int[random.nextInt(MOST_BINS + 1)];
        for (int at = 0; at < opening.length; at++) {
            opening[at] = drawType(affordable, at + 1 == opening.length, closing.get(at % closing.size()));
            if (opening[at] < 0) {
                return null;
            }
            affordable -= instance.cost(opening[at]);
        }
        Change change = new Change(closing, opening);
        return affordable >= 0 && keepsToStock(change) && !changesNothing(change) ? change : null;
    }

    /** Its price, less the moves of the pieces that it has kept so far. */
    private long savingOf(PlacedBin bin) {
        long saving = instance.cost(bin.type());
        for (int entry = holdings.start(bin.type()); entry < holdings.end(bin.type()); entry++) {
            saving -= holdings.savedCost(entry)
                    * Math.min(holdings.quantity(entry), bin.quantityOf(holdings.item(entry)));
        }
        budget.spend(10L * (holdings.end(bin.type()) - holdings.start(bin.type())));
        return saving;
    }

    /** Often one that the plan has already, since most types suit no part of a job. It is -1 if none is affordable. */
    private int drawType(long affordable, boolean isLast, PlacedBin replaced) {
        int item = replaced.item(random.nextInt(replaced.entries()));
        if (instance.rules().eligibleTypes(item) < instance.typeCount() && random.nextInt(4) > 0) {
            int best = instance.typeByValue(placement.volumes.firstRankFor(item));
            return instance.cost(best) <= affordable ? best : -1;
        }
        int known = anyBin().type();
        if (random.nextBoolean() && instance.cost(known) <= affordable) {
            return known;
        }
        int ranks = instance.typesCostingAtMost(affordable);
        return ranks == 0
                ? -1
                : instance.typeByCost(
                        ranks - 1 - random.nextInt(isLast && random.nextBoolean() ? Math.min(ranks, 3) : ranks));
    }

    /** The share of the closing bins' weight that none of the opening types may take. */
    private double strandedShare(Change change) {
        double stranded = 0;
        double all = Double.MIN_NORMAL;
        for (PlacedBin bin : change.closing()) {
            all += bin.weight();
            for (int entry = 0; entry < bin.entries(); entry++) {
                boolean isTaken = change.opening().length == 0;
                for (int type : change.opening()) {
                    isTaken |= instance.rules().isEligible(type, bin.item(entry));
                }
                stranded += isTaken ? 0 : (double) instance.weight(bin.item(entry)) * bin.quantity(entry);
            }
            budget.spend(10L * bin.entries());
        }
        return stranded / all;
    }

    private PlacedBin anyBin() {
        return placement.used(random.nextInt(placement.usedCount()));
    }

    private boolean keepsToStock(Change change) {
        for (int type : change.opening()) {
            if (netBins(change, type) > placement.stockLeft(type)) {
                return false;
            }
        }
        return true;
    }

    private boolean changesNothing(Change change) {
        boolean same = change.opening().length == change.closing().size();
        for (int type : change.opening()) {
            same &= netBins(change, type) == 0;
        }
        return same;
    }

    private int netBins(Change change, int type) {
        int net = 0;
        for (int opened : change.opening()) {
            net += opened == type ? 1 : 0;
        }
        for (PlacedBin bin : change.closing()) {
            net -= bin.type() == type ? 1 : 0;
        }
        return net;
    }

    /** The change in cost, less that in the worth of the room. It is infinite if the room does not suffice. */
    private double scoreOf(Change change, double worthOfSlack) {
        System.arraycopy(overloads.slack, 0, slack, 0, slack.length);
        double score = 0;
        for (PlacedBin bin : change.closing()) {
            score -= savingOf(bin);
            count(bin.type(), -1);
        }
        for (int type : change.opening()) {
            score += instance.cost(type);
            count(type, 1);
        }
        double kept = 1;
        for (int dimension = 0; dimension < slack.length; dimension++) {
            kept *= slack[dimension] < -1e-6 ? 0 : (slack[dimension] + 1) / (overloads.slack[dimension] + 1);
        }
        return score - worthOfSlack * StrictMath.log(kept);
    }

    private void count(int type, int sign) {
        for (int dimension = 0; dimension < slack.length; dimension++) {
            slack[dimension] += sign * overloads.dimensions.limitOf(type, dimension);
        }
    }
}
