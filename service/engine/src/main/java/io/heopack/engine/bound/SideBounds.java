package io.heopack.engine.bound;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The quick bounds under side rules. They first take out what every plan pays: the set-ups that the families need, and for each existing bin the
 * lesser of keeping and emptying it. The rest is the cost of covering the pieces at the net prices that remain.
 */
public final class SideBounds {
    private final Instance instance;
    private final Families families;

    private final long[] binsOfFamily;
    private final long paidForExistingBins;
    private final long[] paidOfPiece;
    /** The instance in which a bin costs only what using it adds. */
    private final Instance net;

    private SideBounds(Instance instance, long[] binsOfFamily) {
        this.instance = instance;
        this.binsOfFamily = binsOfFamily;
        families = instance.families();
        ExistingBinPrices existing = new ExistingBinPrices(instance, type -> type, Plan.empty(instance));
        paidForExistingBins = existing.constant();
        paidOfPiece = FamilyBounds.sharesOfSetups(instance, binsOfFamily);
        net = instance.withCosts(existing::priceOf);
    }

    /** The least that the set-ups of any plan cost. {@code binsOfFamily} are the fewest bins that each family is spread over. */
    public static long ofSetups(Instance instance, long[] binsOfFamily) {
        return overSetups(binsOfFamily, instance.families()::setupCost);
    }

    /** The bound from the total of each resource, set-ups included, and from the pieces that must be kept apart. */
    public static long byTotals(Instance instance, long[] binsOfFamily, WorkBudget budget) {
        Holdings holdings = instance.holdings();
        budget.spend((10L * instance.classCount() + 5L * holdings.entryCount() + 300L * instance.typeCount())
                * (instance.classes().resources() + 2));
        if (instance.side().moves().limit() < Long.MAX_VALUE
                && ForcedMoves.count(instance) > instance.side().moves().limit()) {
            return Incumbent.INFINITE;
        }
        SideBounds bounds = new SideBounds(instance, binsOfFamily);
        long covering = Math.max(
                Math.max(bounds.byResources(), bounds.byFamilies()), RuleBounds.byKeepingApart(bounds.net, budget));
        return Saturating.add(covering, bounds.paidByEveryPlan());
    }

    private long byResources() {
        long best = cover(item -> 1, type -> instance.maxItems(), 0);
        for (int each = 0; each < instance.classes().resources(); each++) {
            int resource = each;
            long ofSetups = resource == 0 ? overSetups(binsOfFamily, families::setupSize) : 0;
            best = Math.max(
                    best,
                    cover(
                            item -> instance.classes().use(resource, item),
                            type -> instance.types().limit(resource, type),
                            ofSetups));
        }
        return best;
    }

    private long byFamilies() {
        if (families.count() == 0) {
            return 0;
        }
        return Math.max(
                cover(item -> 0, type -> 1, Arrays.stream(binsOfFamily).max().orElseThrow()),
                cover(
                        item -> 0,
                        type -> families.mostPerBin(),
                        Arrays.stream(binsOfFamily).sum()));
    }

    private long paidByEveryPlan() {
        long ofPieces = IntStream.range(0, paidOfPiece.length)
                .mapToLong(item -> paidOfPiece[item] * instance.demand(item))
                .sum();
        return paidForExistingBins + ofPieces + overSetups(binsOfFamily, families::setupCost);
    }

    private long cover(IntToLongFunction ofPiece, IntToLongFunction ofBin, long further) {
        long total = IntStream.range(0, net.classCount())
                .mapToLong(item -> ofPiece.applyAsLong(item) * net.demand(item))
                .reduce(further, Saturating::add);
        long[] perBin = IntStream.range(0, net.typeCount()).mapToLong(ofBin).toArray();
        return TypeCounts.ofStock(net)
                .leastCost(perBin, total, omissions(ofPiece))
                .cost();
    }

    private List<CoverOption> omissions(IntToLongFunction ofPiece) {
        return CoverOption.toLeaveOut(
                net, net.copyOfDemands(), ofPiece, item -> net.classes().penalty(item) - paidOfPiece[item]);
    }

    private static long overSetups(long[] binsOfFamily, IntToLongFunction ofFamily) {
        return IntStream.range(0, binsOfFamily.length)
                .mapToLong(family -> Saturating.multiply(binsOfFamily[family], ofFamily.applyAsLong(family)))
                .reduce(0, Saturating::add);
    }
}
