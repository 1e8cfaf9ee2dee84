package io.heopack.engine.placement;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Puts bins that are given into a new {@link Placement}: the pins, the bins of a plan, or what the existing bins hold. What breaks a rule stays absent. */
public final class Loading {
    private final Placement placement;
    private final Instance instance;
    private final Holdings holdings;
    private final WorkBudget budget;

    private Loading(Placement placement, WorkBudget budget) {
        this.placement = placement;
        this.budget = budget;
        instance = placement.instance;
        holdings = instance.holdings();
    }

    /** A placement with the pins, and then with the plan's bins. It is in breach if the pins break a rule among themselves. */
    public static Placement of(Instance instance, Plan bins, WorkBudget budget) {
        Loading loading = new Loading(new Placement(instance), budget);
        budget.spend(2_000 + 30L * (instance.classCount() + instance.typeCount()));
        loading.addPins();
        loading.addBins(bins);
        return loading.placement;
    }

    /** Whether the pinned pieces keep all rules among themselves. */
    public static boolean pinsFit(Instance instance, WorkBudget budget) {
        return instance.holdings().totalPins() == 0 || new Loading(new Placement(instance), budget).addPins();
    }

    /**
     * Leaves each absent piece where it is held. A bin that cannot keep all keeps the group and the families whose moves would cost most.
     * Of their pieces, it keeps those whose moves would cost most for their volume.
     */
    public static void keepHeldPieces(Placement placement, WorkBudget budget) {
        new Loading(placement, budget).addHeldPieces();
    }

    private boolean addPins() {
        boolean fit = true;
        for (int type = 0; type < instance.typeCount(); type++) {
            for (int entry = holdings.start(type); entry < holdings.end(type); entry++) {
                int pinned = holdings.pinned(entry);
                fit &= pinned == 0 || fillUpTo(placement.existingBin(type), holdings.item(entry), pinned) == pinned;
            }
        }
        return fit;
    }

    private void addBins(Plan plan) {
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            int type = plan.type(pattern);
            long bins = holdings.holdsAny(type) ? 1 : Math.min(plan.count(pattern), placement.stockLeft(type));
            if (bins > 0) {
                PlacedBin bin = holdings.holdsAny(type)
                        ? placement.existingBin(type)
                        : placement.take(placement.emptyBin(type), bins);
                for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
                    fillUpTo(bin, plan.item(entry), plan.quantity(entry));
                }
            }
        }
    }

    private void addHeldPieces() {
        for (int type = 0; type < instance.typeCount(); type++) {
            if (holdings.holdsAny(type) && instance.stock(type) > 0) {
                PlacedBin bin = placement.existingBin(type);
                for (int entry : inOrderOfKeeping(type)) {
                    fillUpTo(bin, holdings.item(entry), holdings.quantity(entry));
                }
            }
        }
    }

    private int[] inOrderOfKeeping(int type) {
        int[] entries = new int[holdings.end(type) - holdings.start(type)];
        Arrays.setAll(entries, at -> holdings.start(type) + at);
        if (isOverloaded(type)) {
            RadixSort.descending(
                    entries,
                    entry -> savingOf(entry) / (placement.volumes.ofPiece(holdings.item(entry)) + 1e-12),
                    budget);
        }
        Families families = instance.families();
        if (families.areLimited()) {
            sortKinds(entries, families::of, families.mostPerBin());
        }
        if (instance.classes().hasGroups()) {
            sortKinds(entries, instance.classes()::group, 1);
        }
        return entries;
    }

    /** If there are more groups or families than the bin takes, those that save most come first. */
    private void sortKinds(int[] entries, IntUnaryOperator kindOf, int most) {
        Map<Integer, Double> savings = new HashMap<>();
        for (int entry : entries) {
            savings.merge(
                    kindOf.applyAsInt(holdings.item(entry)), savingOf(entry) * holdings.quantity(entry), Double::sum);
        }
        if (savings.size() > most) {
            RadixSort.descending(
                    entries, entry -> savings.getOrDefault(kindOf.applyAsInt(holdings.item(entry)), 0.0), budget);
        }
    }

    private double savingOf(int entry) {
        return holdings.savedCost(entry) + 0.01 * holdings.savedMoves(entry);
    }

    private boolean isOverloaded(int type) {
        for (int resource = 0; resource < instance.classes().resources(); resource++) {
            long sum = 0;
            for (int entry = holdings.start(type); entry < holdings.end(type); entry++) {
                sum += instance.classes().use(resource, holdings.item(entry)) * holdings.quantity(entry);
            }
            if (sum > instance.types().limit(resource, type)) {
                return true;
            }
        }
        return false;
    }

    /** Returns how many pieces of the class each of the bins then has. */
    private int fillUpTo(PlacedBin bins, int item, int quantity) {
        long most = Math.min(placement.absent(item), placement.roomFor(bins.type(), item)) / bins.count();
        int pieces = placement.fitting(bins, item, Math.min(most, Math.max(0, quantity - bins.quantityOf(item))));
        if (pieces > 0) {
            placement.change(bins, item, pieces);
        }
        budget.spend(120);
        return bins.quantityOf(item);
    }
}
