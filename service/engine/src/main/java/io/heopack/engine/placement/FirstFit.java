package io.heopack.engine.placement;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.PatternArrays;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places all absent pieces of a {@link Placement} by First Fit Decreasing, and moves none that is placed. Equal bins are filled at once, so the
 * work does not grow with quantities. A piece that finds no bin stays absent, as does one whose penalty is less than its share of a bin.
 */
public final class FirstFit {
    /** The latest bins of a family, and of all, are tried one by one. */
    private static final int LATEST_BINS = 24;
    /** A search of the tree may also use the probes that earlier ones have left, which keeps the work linear. */
    private static final long PROBES_PER_SEARCH = 300;

    private static final long FIRST_PROBES = 3_000_000;

    private final Placement placement;
    private final Instance instance;
    private final Families families;
    private final WorkBudget budget;
    private final RoomTree tree;
    private final NewBinTypes newTypes;
    private final Map<Integer, List<PlacedBin>> binsOfFamily = new HashMap<>();
    private final double[] absentSizeOfFamily;
    /** The penalties of each family's optional classes that are still to be placed, besides the present one. */
    private final double[] laterPenaltiesOfFamily;

    private final Map<Integer, List<PlacedBin>> binsOfGroup = new HashMap<>();
    /** The bins that take no further family. They leave the tree once the present family is placed. */
    private final List<PlacedBin> provisional = new ArrayList<>();

    private long spareProbes = FIRST_PROBES;

    private int from;
    private int farthestFound;
    /** The tree has only the bins of this group, since it could not pass over those of others. */
    private int group;

    private int binsInGroups;

    private FirstFit(Placement placement, WorkBudget budget) {
        this.placement = placement;
        this.budget = budget;
        instance = placement.instance;
        families = instance.families();
        // No bin is emptied here, so each keeps its position.
        tree = new RoomTree(placement, placement::used);
        newTypes = new NewBinTypes(placement, budget);
        absentSizeOfFamily = new double[families.count()];
        laterPenaltiesOfFamily = new double[families.count()];
    }

    /**
     * If {@code byFamily}, the families are placed one after the other, which saves set-ups, and optional pieces come in the order of their
     * penalty for their volume. Otherwise the largest pieces of all come first.
     */
    public static void complete(Placement placement, boolean byFamily, WorkBudget budget) {
        if (placement.missing().size() + placement.leftOut().size() > 0) {
            new FirstFit(placement, budget).run(byFamily);
        }
    }

    private void run(boolean byFamily) {
        for (int position = 0; position < placement.usedCount(); position++) {
            note(placement.used(position));
        }
        int[] order = absentClasses(byFamily);
        for (int at = 0; at < order.length; at++) {
            if (byFamily && at > 0 && families.of(order[at]) != families.of(order[at - 1])) {
                closeBinsFullOfFamilies();
            }
            turnToGroup(instance.classes().group(order[at]));
            countPenalties(order[at], -1);
            from = 0;
            for (boolean goesOn = true; goesOn && placement.absent(order[at]) > 0; ) {
                goesOn = placeSome(order[at]);
            }
            PatternArrays.checkSize(placement.entries());
        }
    }

    /** Those that must be packed come first, and of them those that few types take. Then comes each group and family by its largest piece, and within those the largest. */
    private int[] absentClasses(boolean byFamily) {
        ItemClasses itemClasses = instance.classes();
        int[] order = IntStream.range(0, instance.classCount())
                .filter(item -> placement.absent(item) > 0)
                .toArray();
        RadixSort.descending(
                order,
                item -> byFamily && itemClasses.isOptional(item)
                        ? itemClasses.penalty(item) / (placement.volumes.ofPiece(item) + 1e-12)
                        : placement.volumes.ofPiece(item),
                budget);
        long[] rankOfFamily = new long[families.count() + 1];
        for (int at = order.length - 1; at >= 0; at--) {
            rankOfFamily[families.of(order[at]) + 1] = byFamily ? order.length - at : 0;
            countAbsent(order[at], placement.absent(order[at]));
            countPenalties(order[at], 1);
        }
        sortBy(order, item -> rankOfFamily[families.of(item) + 1]);
        sortBy(
                order,
                item -> (itemClasses.isOptional(item) ? 0 : 1L << 32)
                        + (instance.rules().isConfined(item) ? 1L << 31 : 0)
                        + itemClasses.group(item));
        return order;
    }

    private void sortBy(int[] order, IntToLongFunction key) {
        RadixSort.descending(Arrays.stream(order).mapToLong(key).toArray(), order, budget);
    }

    private void turnToGroup(int next) {
        if (next == group) {
            return;
        }
        for (; binsInGroups < placement.usedCount(); binsInGroups++) {
            PlacedBin bin = placement.used(binsInGroups);
            binsOfGroup
                    .computeIfAbsent(bin.group(), unused -> new ArrayList<>())
                    .add(bin);
        }
        List<PlacedBin> closing = binsOfGroup.getOrDefault(group, List.of());
        List<PlacedBin> opening = binsOfGroup.getOrDefault(next, List.of());
        group = next;
        farthestFound = 0;
        closing.forEach(this::update);
        opening.forEach(this::update);
        budget.spend(60L * (closing.size() + opening.size()));
    }

    /** Returns false if no bin should take a piece of the class. */
    private boolean placeSome(int item) {
        int family = families.of(item);
        PlacedBin bin =
                family == Families.NONE ? null : latestThatTakes(binsOfFamily.getOrDefault(family, List.of()), item);
        bin = bin != null || !instance.rules().isConfined(item) ? bin : binOfAnEligibleType(item);
        bin = bin != null ? bin : usedBinFor(item, roomWorthASetup(item));
        bin = bin != null ? bin : newBinFor(item);
        bin = bin != null || roomWorthASetup(item) == 0 ? bin : usedBinFor(item, 0);
        if (bin == null || !isWorthItsShare(bin, item)) {
            return false;
        }
        int each = placement.fitting(bin, item, Long.MAX_VALUE);
        long bins = Math.min(placement.absent(item), placement.roomFor(bin.type(), item)) / each;
        PlacedBin taken =
                placement.take(bin, Math.min(bins, bin.isEmpty() ? placement.stockLeft(bin.type()) : bin.count()));
        if (taken.needsSetup(item) && (taken.isEmpty() || taken.equals(bin))) {
            binsOf(family).add(taken);
        }
        placement.change(taken, item, each);
        countAbsent(item, -each * taken.count());
        if (!bin.isEmpty() && !taken.equals(bin)) {
            note(taken);
        } else {
            update(taken);
        }
        budget.spend(300 + (taken.equals(bin) ? 0 : 40L * taken.entries()));
        return true;
    }

    private @Nullable PlacedBin latestThatTakes(List<PlacedBin> bins, int item) {
        budget.spend(8L * Math.min(LATEST_BINS, bins.size()));
        for (int at = Math.max(0, bins.size() - LATEST_BINS); at < bins.size(); at++) {
            if (placement.fitting(bins.get(at), item, 1) > 0) {
                return bins.get(at);
            }
        }
        return null;
    }

    /** The latest bin of one of the first few eligible types: one in use, or if there are no further types, the cheapest new one. */
    private @Nullable PlacedBin binOfAnEligibleType(int item) {
        PlacedBin cheapest = null;
        int type = instance.rules().nextEligible(item, 0);
        for (int tried = 0;
                type >= 0 && tried < LATEST_BINS;
                tried++, type = instance.rules().nextEligible(item, type + 1)) {
            PlacedBin bin = placement.existingBin(type);
            budget.spend(50);
            if (placement.fitting(bin, item, 1) > 0 && !bin.isEmpty()) {
                return bin;
            }
            boolean isCheaper = cheapest == null || instance.cost(type) < instance.cost(cheapest.type());
            cheapest = isCheaper && instance.stock(type) == 1 && placement.fitting(bin, item, 1) > 0 ? bin : cheapest;
        }
        return type < 0 ? cheapest : null;
    }

    /** No bin before the last one found takes the class, so the search goes on from there. */
    private @Nullable PlacedBin usedBinFor(int item, long leastRoom) {
        long probes = spareProbes + PROBES_PER_SEARCH;
        int found = tree.first(item, leastRoom, from, probes);
        spareProbes = Math.max(0, tree.probesLeft());
        budget.spend(6 * (probes - spareProbes));
        if (found == RoomTree.NOT_FOUND && spareProbes == 0) {
            found = nextFit(item, leastRoom);
        }
        farthestFound = Math.max(farthestFound, found);
        from = found != RoomTree.NOT_FOUND ? found : leastRoom == 0 ? placement.usedCount() : from;
        return found == RoomTree.NOT_FOUND ? null : placement.used(found);
    }

    /** Once the probes are used up, the early bins are too full to search. The bins after the farthest one found, and the latest, have had the fewest pieces. */
    private int nextFit(int item, long leastRoom) {
        int found = tree.first(item, leastRoom, Math.max(from, farthestFound), PROBES_PER_SEARCH);
        return found != RoomTree.NOT_FOUND
                ? found
                : tree.first(item, leastRoom, Math.max(from, placement.usedCount() - LATEST_BINS), PROBES_PER_SEARCH);
    }

    /** A small remainder of another family's bin is not worth the cost of a set-up, unless it holds all the rest of this family. */
    private long roomWorthASetup(int item) {
        int family = families.of(item);
        if (families.setupCost(family) == 0) {
            return 0;
        }
        int type = instance.typeByValue(0);
        double share = families.setupCost(family) / ((double) families.setupCost(family) + instance.cost(type));
        return (long) Math.min(
                absentSizeOfFamily[family] + families.setupSize(family),
                share * instance.types().limit(0, type));
    }

    private @Nullable PlacedBin newBinFor(int item) {
        int type = newTypes.bestFor(item);
        return type < 0 ? null : placement.emptyBin(type);
    }

    /** An optional piece pays for its share of a new bin and of a new set-up. The rest of its family must be worth that whole set-up. */
    private boolean isWorthItsShare(PlacedBin bin, int item) {
        if (!instance.classes().isOptional(item)) {
            return true;
        }
        double penalty = (double) instance.classes().penalty(item);
        long setupCost = bin.needsSetup(item) ? families.setupCost(families.of(item)) : 0;
        if (setupCost > 0 && penalty * placement.absent(item) + laterPenaltiesOfFamily[families.of(item)] < setupCost) {
            return false;
        }
        double fixedCost = (double) (bin.isEmpty() ? instance.cost(bin.type()) : 0) + setupCost;
        return penalty * placement.volumes.roomOf(bin) >= fixedCost * placement.volumes.ofPiece(item);
    }

    private void note(PlacedBin bin) {
        for (int entry = 0; entry < bin.entries(); entry++) {
            int family = families.of(bin.item(entry));
            if (family != Families.NONE
                    && (binsOf(family).isEmpty()
                            || !binsOf(family).get(binsOf(family).size() - 1).equals(bin))) {
                binsOf(family).add(bin);
            }
        }
        update(bin);
        budget.spend(100 + 5L * bin.entries());
    }

    private void update(PlacedBin bin) {
        tree.update(bin.position, bin.group() == group);
        if (bin.familyCount() >= families.mostPerBin()) {
            provisional.add(bin);
        }
    }

    /** They can still be found among the latest bins of their families. */
    private void closeBinsFullOfFamilies() {
        provisional.forEach(bin -> tree.update(bin.position, false));
        budget.spend(60L * provisional.size());
        provisional.clear();
    }

    private List<PlacedBin> binsOf(int family) {
        return binsOfFamily.computeIfAbsent(family, unused -> new ArrayList<>(2));
    }

    private void countPenalties(int item, int sign) {
        if (families.of(item) != Families.NONE && instance.classes().isOptional(item)) {
            laterPenaltiesOfFamily[families.of(item)] +=
                    (double) sign * instance.classes().penalty(item) * placement.absent(item);
        }
    }

    private void countAbsent(int item, long pieces) {
        if (families.of(item) != Families.NONE) {
            absentSizeOfFamily[families.of(item)] +=
                    (double) pieces * instance.classes().size(item);
        }
    }
}
