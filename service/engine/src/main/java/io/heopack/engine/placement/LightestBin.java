package io.heopack.engine.placement;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.load.Measure;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.LoadScale;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places the absent pieces of a balance one by one, the largest first, each where it gives the lowest load. Families come one after the
 * other, and go on in a bin that has their set-up for as long as that stays within a target.
 */
public final class LightestBin {
    /** So many of the lightest bins are compared, since a heavier one may be faster or need no set-up. */
    private static final int COMPARED = 6;

    /** A class is given up once this many bins have refused it, and some more for each of its pieces. */
    private static final int MOST_REFUSALS = 200;

    private static final int REFUSALS_PER_PIECE = 8;
    private static final Comparator<Entry> LIGHTEST_FIRST =
            (a, b) -> a.share() == b.share() ? a.serial() - b.serial() : Double.compare(a.share(), b.share());

    private final Placement placement;
    private final Instance instance;
    private final WorkBudget budget;
    private final LoadScale loads;
    private final long target;

    /** What a piece uses on average, by resource. */
    private final double[] meanUses;

    private final PriorityQueue<Entry> emptyBins = new PriorityQueue<>(LIGHTEST_FIRST);
    private final Map<Integer, PriorityQueue<Entry>> binsOfGroup = new HashMap<>();
    /** The lightest bins that take the present class. They stay out of the queues, so that each further piece needs only one poll. */
    private final List<Entry> candidates = new ArrayList<>();

    /** Bins only fill up, so one that has refused the present class is not asked again. */
    private final List<Entry> refusers = new ArrayList<>();

    private @Nullable Entry last;

    /** {@code share} is the load that a mean piece would leave the bin with. */
    private record Entry(PlacedBin bin, double share, int serial) {}

    private LightestBin(Placement placement, long target, WorkBudget budget) {
        loads = placement.instance.loads();
        this.placement = placement;
        this.target = target;
        this.budget = budget;
        instance = placement.instance;
        meanUses = IntStream.range(0, instance.classes().resources())
                .mapToDouble(resource -> instance.classes().totalUse(resource) / Math.max(1, instance.pieces()))
                .toArray();
    }

    /** It opens every bin of the stock, and takes a step for each piece. A piece that finds no bin stays absent. */
    public static void complete(Placement placement, long targetLoad, WorkBudget budget) {
        new LightestBin(placement, targetLoad, budget).run();
    }

    private void run() {
        queueAllBins();
        for (int item : largestFirst()) {
            long mostRefusals = MOST_REFUSALS + REFUSALS_PER_PIECE * placement.absent(item);
            for (boolean goesOn = true; goesOn && placement.absent(item) > 0; ) {
                goesOn = placeOne(item, mostRefusals);
            }
            refusers.forEach(entry -> queue(entry.bin().hasRoomFor(item) ? entry : postponed(entry)));
            refusers.clear();
            candidates.forEach(this::queue);
            candidates.clear();
        }
    }

    private void queueAllBins() {
        List<PlacedBin> bins = placement.everyBin();
        for (int serial = 0; serial < bins.size(); serial++) {
            queue(entryOf(bins.get(serial), serial));
        }
        budget.spend(200L * bins.size());
    }

    /** The pieces of a family count as one, as large as all of them. */
    private int[] largestFirst() {
        Families families = instance.families();
        long[] totals = new long[families.count()];
        int[] order = IntStream.range(0, instance.classCount())
                .filter(item -> placement.absent(item) > 0)
                .toArray();
        Arrays.stream(order)
                .filter(item -> families.of(item) != Families.NONE)
                .forEach(item -> totals[families.of(item)] += bulkOf(item) * placement.absent(item));
        RadixSort.descending(
                Arrays.stream(order)
                        .mapToLong(
                                item -> families.of(item) == Families.NONE ? bulkOf(item) : totals[families.of(item)])
                        .toArray(),
                order,
                budget);
        return order;
    }

    private long bulkOf(int item) {
        return loads.isBySizeAlone() ? instance.classes().size(item) : instance.weight(item);
    }

    private boolean placeOne(int item, long mostRefusals) {
        Entry chosen = last;
        if (chosen == null || !goesOnIn(chosen.bin(), item)) {
            if (chosen != null) {
                queue(entryOf(chosen.bin(), chosen.serial()));
            }
            chosen = pollBest(item, mostRefusals);
        }
        last = chosen;
        if (chosen != null) {
            placement.change(chosen.bin(), item, 1);
        }
        budget.spend(150);
        return chosen != null;
    }

    private boolean goesOnIn(PlacedBin bin, int item) {
        return instance.families().of(item) != Families.NONE
                && !bin.needsSetup(item)
                && loadWith(bin, item) <= target
                && placement.fitting(bin, item, 1) > 0;
    }

    private @Nullable Entry pollBest(int item, long mostRefusals) {
        int compared =
                instance.typeCount() == 1 && instance.families().count() == 0 && loads.isBySizeAlone() ? 1 : COMPARED;
        PriorityQueue<Entry> ofGroup = binsOf(instance.classes().group(item));
        budget.spend(20L * candidates.size());
        candidates.removeIf(entry -> refuses(entry, item));
        for (int asked = candidates.size();
                candidates.isEmpty() ? refusers.size() < mostRefusals : asked < compared;
                asked++) {
            Entry next = pollLighter(ofGroup, emptyBins);
            if (next == null) {
                break;
            }
            if (!refuses(next, item)) {
                candidates.add(next);
            }
            budget.spend(100);
        }
        return candidates.isEmpty() ? null : candidates.remove(bestCandidateFor(item));
    }

    /** Sets the bin aside if it does. */
    private boolean refuses(Entry entry, int item) {
        boolean refuses = placement.fitting(entry.bin(), item, 1) == 0;
        if (refuses) {
            refusers.add(entry);
        }
        return refuses;
    }

    private int bestCandidateFor(int item) {
        int best = 0;
        long leastLoad = Long.MAX_VALUE;
        for (int at = 0; at < candidates.size(); at++) {
            long load = loadWith(candidates.get(at).bin(), item);
            if (load < leastLoad
                    || (load == leastLoad && LIGHTEST_FIRST.compare(candidates.get(at), candidates.get(best)) < 0)) {
                best = at;
                leastLoad = load;
            }
        }
        return best;
    }

    private static @Nullable Entry pollLighter(PriorityQueue<Entry> first, PriorityQueue<Entry> second) {
        return second.isEmpty() || (!first.isEmpty() && LIGHTEST_FIRST.compare(first.element(), second.element()) < 0)
                ? first.poll()
                : second.poll();
    }

    private void queue(Entry entry) {
        if (entry.bin().slots() > 0) {
            (entry.bin().isEmpty() ? emptyBins : binsOf(entry.bin().group())).add(entry);
        }
    }

    private PriorityQueue<Entry> binsOf(int group) {
        return binsOfGroup.computeIfAbsent(group, unused -> new PriorityQueue<>(LIGHTEST_FIRST));
    }

    /** A light bin that is full in another resource would be asked first for ever. So each such refusal counts as a piece, until it takes one. */
    private Entry postponed(Entry entry) {
        return new Entry(
                entry.bin(), entry.share() + shareOf(resource -> meanUses[resource], entry.bin()), entry.serial());
    }

    private long loadWith(PlacedBin bin, int item) {
        Families families = instance.families();
        long setup = bin.needsSetup(item) ? families.setupSize(families.of(item)) : 0;
        return loads.loadOf(
                bin.type(),
                resource -> bin.used(resource) + instance.classes().use(resource, item) + (resource == 0 ? setup : 0));
    }

    private Entry entryOf(PlacedBin bin, int serial) {
        return new Entry(bin, shareOf(resource -> bin.used(resource) + meanUses[resource], bin), serial);
    }

    private double shareOf(IntToDoubleFunction useOf, PlacedBin bin) {
        double share = 0;
        for (Measure measure : loads.measures()) {
            share = Math.max(share, useOf.applyAsDouble(measure.resource()) * measure.slope(bin.type()));
        }
        return share;
    }
}
