package io.heopack.engine.construct;

import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Fills bins tightly in several resources at once, where the pieces are many and varied. A bin starts with the most extreme piece that
 * is left. Further pieces steer its room towards that of two mean pieces, for which there are the most ways to fill it. Then it tries
 * many pieces at random, looks up the best last piece for each in a {@link PieceTree}, and keeps the best pair.
 */
public final class VectorFill {
    private static final int FEWEST_CLASSES = 2_000;
    private static final int CANDIDATES_TO_STEER = 8;

    /** About what a bin takes besides trying pairs, and what it may take for that when the time is short. */
    private static final long OTHER_WORK_PER_BIN = 4_000;

    private static final long WORK_IN_A_HURRY = 2_000;

    /** Later bins take this share of the time that the recent speed suggests, since the tree shrinks into the cache. */
    private static final double SHARE_OF_THE_FORECAST = 0.7;

    /** About what {@link Greedy} needs for each class that is left over. */
    private static final long WORK_TO_COMPLETE_A_CLASS = 600;

    /** While a bin has room for more pieces than this, it takes them as they come. */
    private static final int PIECES_TO_STEER = 6;

    /** The tree is built anew once only this share of its classes has pieces left. */
    private static final double LIVE_SHARE = 0.4;

    /** A resource weighs as much as its share of the scarcest one's total, squared this often. */
    private static final int SCARCITY_SQUARINGS = 5;

    private final Instance instance;
    private final ItemClasses itemClasses;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final int type;
    private final long workPerBin;
    private final Bin bin;
    private final long[] left;

    private final double[] totals;
    private final double[] weights;
    private PieceTree tree;
    private double piecesLeft;
    private double piecesFilled;
    private long binsFilled;
    private int liveClasses;
    private boolean hasEnded;

    private VectorFill(SearchContext context, int type, long[] pieces, long workPerBin) {
        instance = context.incumbent().instance();
        itemClasses = instance.classes();
        budget = context.budget();
        random = context.random();
        this.type = type;
        this.workPerBin = workPerBin;
        left = pieces;
        bin = new Bin(instance, 0);

        totals = new double[itemClasses.resources()];
        weights = new double[totals.length];
        int[] items =
                IntStream.range(0, left.length).filter(item -> left[item] > 0).toArray();
        Arrays.stream(items).forEach(item -> count(item, left[item]));
        liveClasses = items.length;
        reweigh();
        tree = new PieceTree(instance, items, weights, budget);
    }

    /**
     * Packs some pieces into bins of a type that accepts them all, whatever its stock, and adds those to the plan. When the time runs out, it leaves the last pieces to a quicker method.
     *
     * @param pieces by class. It is used up
     * @param workPerBin for trying pairs
     */
    public static void pack(SearchContext context, int type, long[] pieces, long workPerBin, PlanBuilder plan) {
        if (Arrays.stream(pieces).allMatch(count -> count == 0)) {
            return;
        }
        VectorFill fill = new VectorFill(context, type, pieces, workPerBin);
        for (int first : fill.mostExtremeFirst()) {
            while (pieces[first] > 0 && !fill.mustEnd()) {
                fill.fillBin(first);
                fill.keepBins(plan);
            }
        }
    }

    /** Whether the instance has so many different pieces, with several resources, that bins can be filled from them alone. */
    public static boolean appliesTo(Instance instance) {
        ItemClasses classes = instance.classes();
        return classes.resources() > 1
                && instance.classCount() >= FEWEST_CLASSES
                && !classes.hasGroups()
                && !classes.hasOptional()
                && IntStream.range(0, instance.classCount())
                                .map(classes::hash)
                                .distinct()
                                .limit(FEWEST_CLASSES)
                                .count()
                        == FEWEST_CLASSES;
    }

    private boolean mustEnd() {
        hasEnded = hasEnded || budget.lacksTimeFor((double) liveClasses * WORK_TO_COMPLETE_A_CLASS);
        return hasEnded;
    }

    private int[] mostExtremeFirst() {
        int[] items = IntStream.range(0, tree.size()).map(tree::item).toArray();
        RadixSort.descending(items, this::squaredLength, budget);
        return items;
    }

    private double squaredLength(int item) {
        double sum = 0;
        for (int resource = 0; resource < weights.length; resource++) {
            double share = itemClasses.use(resource, item) * perUnit(resource);
            sum += share * share;
        }
        return sum;
    }

    private void fillBin(int first) {
        if (liveClasses < LIVE_SHARE * tree.size()) {
            tree = new PieceTree(
                    instance,
                    IntStream.range(0, tree.size())
                            .map(tree::item)
                            .filter(item -> left[item] > 0)
                            .toArray(),
                    weights,
                    budget);
        }
        reweigh();
        bin.open(type);
        bin.change(first, 1);
        for (long toGo = piecesToGo(); toGo > 2 && steer(toGo); ) {
            toGo = piecesToGo();
        }
        addBestPair();
        for (int at; (at = tree.mostValuable(bin, -0.5, this::mayJoin)) >= 0; ) {
            bin.change(tree.item(at), fitting(tree.item(at), Long.MAX_VALUE));
        }
    }

    /** How many mean pieces the room is worth. */
    private long piecesToGo() {
        double worthOfRoom = 0;
        double worthOfAll = Double.MIN_NORMAL;
        for (int resource = 0; resource < weights.length; resource++) {
            worthOfRoom += weights[resource] * bin.room(resource);
            worthOfAll += weights[resource] * totals[resource];
        }
        return Math.min(bin.slots(), Math.round(worthOfRoom / worthOfAll * piecesLeft));
    }

    /** Adds the best of a few pieces, and returns whether any of them fitted. */
    private boolean steer(long toGo) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int tried = 0; tried < CANDIDATES_TO_STEER && (best < 0 || toGo <= PIECES_TO_STEER); tried++) {
            int at = anyPosition();
            double deviation = tree.mayFit(at, bin) ? deviationAfter(at, toGo - 1) : least;
            if (deviation < least && mayJoin(tree.item(at))) {
                least = deviation;
                best = tree.item(at);
            }
        }
        if (best >= 0) {
            bin.change(best, fitting(best, Math.max(1, toGo / PIECES_TO_STEER / 2)));
        }
        return best >= 0;
    }

    /** How far the room beside the piece would be from that of so many mean pieces. A lack counts in every resource, even a plentiful one. */
    private double deviationAfter(int position, long pieces) {
        double sum = 0;
        for (int resource = 0; resource < weights.length; resource++) {
            double surplus =
                    (double) bin.room(resource) - tree.use(position, resource) - pieces * totals[resource] / piecesLeft;
            sum += surplus * surplus * perUnit(resource) * (surplus < 0 ? perUnit(resource) : weights[resource]);
        }
        return sum;
    }

    /** The tree holds all that is needed to compare pairs. Only a pair that would be the best so far is checked under the rules. */
    private void addBestPair() {
        int first = -1;
        int second = -1;
        double most = 0;
        for (long until = budget.work() + workForPairs(); budget.work() < until && bin.slots() > 1; ) {
            int at = anyPosition();
            if (tree.mayFit(at, bin)) {
                int last = tree.mostValuableBeside(
                        at, bin, Math.max(0, most - tree.valueAt(at)), item -> mayJoinTogether(tree.item(at), item));
                if (last >= 0) {
                    most = tree.valueAt(at) + tree.valueAt(last);
                    first = at;
                    second = last;
                }
            }
        }
        if (first >= 0 && tree.mostValuable(bin, most, this::mayJoin) < 0) {
            bin.change(tree.item(first), 1);
            bin.change(tree.item(second), 1);
        }
    }

    private long workForPairs() {
        double binsLeft = piecesLeft * binsFilled / Math.max(1, piecesFilled);
        boolean hurries = budget.lacksTimeFor(SHARE_OF_THE_FORECAST * binsLeft * (workPerBin + OTHER_WORK_PER_BIN));
        return hurries ? Math.min(workPerBin, WORK_IN_A_HURRY) : workPerBin;
    }

    private boolean mayJoinTogether(int first, int second) {
        budget.spend(40);
        if (!mayJoin(first)) {
            return false;
        }
        bin.change(first, 1);
        boolean mayJoin = mayJoin(second);
        bin.change(first, -1);
        return mayJoin;
    }

    private int anyPosition() {
        budget.spend(20);
        return random.nextInt(tree.size());
    }

    /** Repeats the bin as often as the pieces allow, so that the work does not grow with quantities. */
    private void keepBins(PlanBuilder plan) {
        long bins = Long.MAX_VALUE;
        for (int entry = 0; entry < bin.entries(); entry++) {
            bins = Math.min(bins, left[bin.item(entry)] / bin.quantity(entry));
        }
        for (int entry = 0; entry < bin.entries(); entry++) {
            int item = bin.item(entry);
            left[item] -= bins * bin.quantity(entry);
            count(item, -bins * bin.quantity(entry));
            if (left[item] == 0) {
                liveClasses--;
                tree.remove(item);
            }
        }
        binsFilled++;
        piecesFilled += (double) bins * (instance.maxItems() - bin.slots());
        bin.copyTo(plan);
        plan.close(type, bins);
        budget.spend(100L * bin.entries());
    }

    /** The resource that would need the most bins weighs most, so the totals run down together. */
    private void reweigh() {
        double mostBins = Double.MIN_NORMAL;
        for (int resource = 0; resource < weights.length; resource++) {
            mostBins = Math.max(mostBins, totals[resource] * perUnit(resource));
        }
        for (int resource = 0; resource < weights.length; resource++) {
            double scarcity = Math.max(0, totals[resource] * perUnit(resource) / mostBins);
            for (int squared = 0; squared < SCARCITY_SQUARINGS; squared++) {
                scarcity *= scarcity;
            }
            weights[resource] = scarcity * perUnit(resource);
        }
    }

    private double perUnit(int resource) {
        return 1.0 / Math.max(1, instance.types().limit(resource, type));
    }

    private boolean mayJoin(int item) {
        return fitting(item, 1) > 0;
    }

    private int fitting(int item, long most) {
        return bin.fitting(item, Math.min(most, left[item] - bin.quantityOf(item)));
    }

    private void count(int item, long pieces) {
        piecesLeft += pieces;
        for (int resource = 0; resource < totals.length; resource++) {
            totals[resource] += (double) itemClasses.use(resource, item) * pieces;
        }
    }
}
