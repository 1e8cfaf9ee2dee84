package io.heopack.engine.heo.overload;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.model.Instance;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Proposes to close a few bins and to open others that cost less. The first bin is drawn by the power law over what it costs beyond the
 * worth of its pieces. Of many such changes, the best saves the most for the room that it takes from the plan. Room is valued by its
 * logarithm, so the scarcer it is in a dimension, the dearer it is.
 */
final class TypeChanges {
    /** A change closes at most this many bins, and opens at most as many. */
    static final int MOST_BINS = 3;

    private static final int BINS_RANKED = 64;
    private static final int MOST_DRAW_DOUBLINGS = 7;

    /** The indexes of the bins to close, which descend, and the types to open. */
    @SuppressWarnings("ArrayRecordComponent")
    record Change(int[] closing, int[] opening) {}

    private final Instance instance;
    private final OverloadedBins bins;
    private final PowerLaw ranking;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final double[] slack;

    TypeChanges(OverloadedBins bins, PowerLaw ranking, WorkBudget budget, SplittableRandom random) {
        this.bins = bins;
        this.ranking = ranking;
        this.budget = budget;
        this.random = random;
        instance = bins.instance;
        slack = new double[bins.slack.length];
    }

    /**
     * Null if no change that was drawn leaves room for all pieces.
     *
     * @param mostExtra the most that the bins may cost more than now
     * @param worthOfSlack what all room in one dimension is worth
     */
    @Nullable
    Change propose(long mostExtra, double worthOfSlack) {
        int first = wastefulBin();
        if (instance.typeCount() == 1) {
            return new Change(new int[] {first}, new int[0]);
        }
        Change best = null;
        double bestScore = Double.POSITIVE_INFINITY;
        int mostBins = 1 + random.nextInt(MOST_BINS);
        for (int draws = 2 << random.nextInt(MOST_DRAW_DOUBLINGS); draws > 0; draws--) {
            Change change = draw(first, mostBins, mostExtra);
            double score = change == null ? Double.POSITIVE_INFINITY : scoreOf(change, worthOfSlack);
            best = score < bestScore ? change : best;
            bestScore = Math.min(score, bestScore);
            budget.spend(150 + 30L * slack.length);
        }
        return best;
    }

    private int wastefulBin() {
        double worthOfWeight = (bins.binsCost() + 1.0) / Math.max(1, instance.totalWeight());
        ranking.clear();
        for (int each = 0; each < Math.min(BINS_RANKED, bins.count()); each++) {
            int index = bins.count() <= BINS_RANKED ? each : random.nextInt(bins.count());
            WeightedBin bin = bins.get(index);
            double overdraft = bins.stock.left(bin.type()) < 0 ? bins.binsCost() + 1.0 : 0;
            ranking.add(index, bin.weight() * worthOfWeight - instance.cost(bin.type()) - overdraft);
        }
        budget.spend(20L * BINS_RANKED);
        return ranking.draw();
    }

    /** The last type that is opened is among the dearest that the change can afford. */
    private @Nullable Change draw(int first, int mostBins, long mostExtra) {
        int[] closing = drawClosing(first, mostBins);
        boolean endsOverdraft = bins.stock.left(bins.get(first).type()) < 0;
        long affordable = endsOverdraft ? Long.MAX_VALUE / 2 : mostExtra;
        for (int index : closing) {
            affordable += instance.cost(bins.get(index).type());
        }
        int[] opening = new int[random.nextInt(MOST_BINS + 1)];
        for (int at = 0; at < opening.length; at++) {
            opening[at] = drawType(affordable, at + 1 == opening.length);
            if (opening[at] < 0) {
                return null;
            }
            affordable -= instance.cost(opening[at]);
        }
        Change change = new Change(closing, opening);
        return affordable >= 0 && keepsToStock(change) && !changesNothing(change) ? change : null;
    }

    private int[] drawClosing(int first, int mostBins) {
        int[] closing = new int[Math.min(bins.count(), 1 + random.nextInt(mostBins))];
        closing[0] = first;
        for (int at = 1; at < closing.length; at++) {
            int index = random.nextInt(bins.count());
            if (index == closing[0] || index == closing[at - 1]) {
                return new int[] {first};
            }
            // Insertion keeps the indexes descending.
            int to = at;
            for (; to > 0 && closing[to - 1] < index; to--) {
                closing[to] = closing[to - 1];
            }
            closing[to] = index;
        }
        return closing;
    }

    /** Often one that the plan has already, since most types suit no part of a job. It is -1 if none is affordable. */
    private int drawType(long affordable, boolean isLast) {
        int known = bins.get(random.nextInt(bins.count())).type();
        if (random.nextBoolean() && instance.cost(known) <= affordable) {
            return known;
        }
        int ranks = instance.typesCostingAtMost(affordable);
        return ranks == 0
                ? -1
                : instance.typeByCost(
                        ranks - 1 - random.nextInt(isLast && random.nextBoolean() ? Math.min(ranks, 3) : ranks));
    }

    private boolean keepsToStock(Change change) {
        for (int type : change.opening()) {
            if (netBins(change, type) > Math.max(0, bins.stock.left(type))) {
                return false;
            }
        }
        return true;
    }

    private boolean changesNothing(Change change) {
        boolean same = change.opening().length == change.closing().length;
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
        for (int index : change.closing()) {
            net -= bins.get(index).type() == type ? 1 : 0;
        }
        return net;
    }

    /** The change in cost, less that in the worth of the room. It is infinite if the room does not suffice. */
    private double scoreOf(Change change, double worthOfSlack) {
        System.arraycopy(bins.slack, 0, slack, 0, slack.length);
        double score = 0;
        for (int index : change.closing()) {
            score += count(bins.get(index).type(), -1);
        }
        for (int type : change.opening()) {
            score += count(type, 1);
        }
        double kept = 1;
        for (int dimension = 0; dimension < slack.length; dimension++) {
            kept *= slack[dimension] < -1e-6 ? 0 : (slack[dimension] + 1) / (bins.slack[dimension] + 1);
        }
        return score - worthOfSlack * StrictMath.log(kept);
    }

    private double count(int type, int sign) {
        for (int dimension = 0; dimension < slack.length; dimension++) {
            slack[dimension] += sign * bins.dimensions.limits[type][dimension];
        }
        return sign * (double) instance.cost(type);
    }
}
