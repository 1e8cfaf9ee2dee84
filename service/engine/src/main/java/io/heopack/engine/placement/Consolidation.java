package io.heopack.engine.placement;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Empties bins into the room of the others, in one pass over each group. The bin that costs most for what it holds goes first, and its pieces go by First Fit
 * to those that cost least. A bin stays as it is unless all its pieces find a place and the cost falls, so a plan remains a plan.
 */
public final class Consolidation {
    /** A pass ends once this many bins in a row have stayed. */
    private static final int PATIENCE = 100;

    private static final long PROBES_OF_A_SHORT_SEARCH = 100;

    private final Placement placement;
    private final Holdings holdings;
    private final WorkBudget budget;
    private final Iterator<List<PlacedBin>> groups;
    /** The single bins of the present group, with the one that is most worth keeping first. A bin's place in this list is its leaf in the tree. */
    private List<PlacedBin> bins = List.of();

    private final RoomTree tree;
    /** The bins from here on have had their turn. */
    private int next;

    private int resumeAt;
    private int failures;

    /** The placement must be feasible. */
    public Consolidation(Placement placement, WorkBudget budget) {
        this.placement = placement;
        this.budget = budget;
        holdings = placement.instance.holdings();
        int[] order = IntStream.range(0, placement.usedCount())
                .filter(position -> placement.used(position).count() == 1)
                .toArray();
        RadixSort.descending(order, position -> worthOfKeeping(placement.used(position)), budget);
        groups = Arrays.stream(order)
                .mapToObj(placement::used)
                .collect(Collectors.groupingBy(PlacedBin::group, TreeMap::new, Collectors.toList()))
                .values()
                .iterator();
        tree = new RoomTree(placement, leaf -> bins.get(leaf));
        placement.commit();
    }

    /** Whether some existing bin costs more than the moves that would empty it. */
    public static boolean mayGain(Instance instance) {
        Holdings holdings = instance.holdings();
        return IntStream.range(0, instance.typeCount())
                .anyMatch(type -> holdings.holdsAny(type) && instance.cost(type) > holdings.costOfEmptying(type));
    }

    /** Goes on for about that much work. Returns false once the last pass has ended. */
    public boolean advance(long work) {
        for (long until = budget.work() + work; budget.work() <= until; ) {
            if (next > 0 && failures < PATIENCE) {
                failures = tryToEmpty(--next) ? 0 : failures + 1;
            } else if (groups.hasNext()) {
                beginPass(groups.next());
            } else {
                return false;
            }
        }
        return true;
    }

    private void beginPass(List<PlacedBin> group) {
        bins = group;
        tree.clear();
        resumeAt = 0;
        failures = 0;
        for (next = 0; next < bins.size(); next++) {
            open(next);
            budget.spend(200 + 10L * bins.get(next).entries());
        }
    }

    /** The volume that the bin holds, for each unit of cost that emptying it would save. */
    private double worthOfKeeping(PlacedBin bin) {
        long saving = bin.cost() - holdings.costOfEmptying(bin.type());
        double held = placement.volumes.ofType(bin.type()) - placement.volumes.roomOf(bin);
        return saving <= 0 || !placement.canEmpty(bin) ? Double.MAX_VALUE : Math.max(0, held) / saving;
    }

    private boolean tryToEmpty(int leaf) {
        PlacedBin bin = bins.get(leaf);
        long costBefore = placement.cost();
        IntStream.Builder receivers = IntStream.builder().add(leaf);
        tree.update(leaf, false);
        int[] items = IntStream.range(0, bin.entries()).map(bin::item).toArray();
        RadixSort.descending(items, placement.volumes::ofPiece, budget);
        boolean emptied = placement.canEmpty(bin);
        for (int at = 0; emptied && at < items.length; at++) {
            emptied = moveOut(bin, items[at], receivers);
        }
        if (emptied && placement.isFeasible() && placement.cost() < costBefore) {
            placement.commit();
            return true;
        }
        placement.rollBack(0);
        receivers.build().forEach(this::open);
        return false;
    }

    /** Returns false if some piece of the class finds no other bin. */
    private boolean moveOut(PlacedBin from, int item, IntStream.Builder receivers) {
        int left = from.quantityOf(item);
        placement.change(from, item, -left);
        while (left > 0) {
            int leaf = receiverOf(item);
            if (leaf == RoomTree.NOT_FOUND) {
                return false;
            }
            int pieces = placement.fitting(bins.get(leaf), item, left);
            placement.change(bins.get(leaf), item, pieces);
            left -= pieces;
            open(leaf);
            receivers.add(leaf);
        }
        return true;
    }

    /**
     * Among several resources, the tree cannot pass over bins that are each full in another one. So only a short search starts at the first
     * bin. A longer one goes on from where the last ended, as in Next Fit.
     */
    private int receiverOf(int item) {
        int found = search(item, 0, PROBES_OF_A_SHORT_SEARCH);
        if (found == RoomTree.NOT_FOUND) {
            found = search(item, resumeAt, Long.MAX_VALUE);
            found = found != RoomTree.NOT_FOUND ? found : search(item, 0, Long.MAX_VALUE);
            resumeAt = found != RoomTree.NOT_FOUND ? found : resumeAt;
        }
        return found;
    }

    private int search(int item, int from, long probes) {
        int found = tree.first(item, 0, from, probes);
        budget.spend(400 + 6 * (probes - tree.probesLeft()));
        return found;
    }

    private void open(int leaf) {
        tree.update(leaf, true);
    }
}
