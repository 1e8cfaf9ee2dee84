package io.heopack.engine.goal;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.OpenBin;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries every way, up to a limit, to deal some loose pieces into a few slots. A slot is a number of bins of one type
 * that all get the same pieces; it may start with some, and costs nothing while it has none.
 */
final class Repacker {
    static final int MOST_SLOTS = 8;
    private static final int MOST_STEPS = 4_000;

    private final Goal goal;
    private final Instance instance;
    private final SplittableRandom random;
    private final long heaviestLoad;
    private final OpenBin[] slots = new OpenBin[MOST_SLOTS];
    private final long[] counts = new long[MOST_SLOTS];
    private final BinSummary summary = new BinSummary();
    private int slotCount;
    private int[] items = new int[0];
    private long[] pieces = new long[0];
    private BinSummary rest = new BinSummary();
    private long budget;
    private boolean anyWillDo;
    private int stepsLeft;
    private int ties;
    private @Nullable Score bestScore;
    private List<RepeatedPattern> best = List.of();

    Repacker(Goal goal, long heaviestLoad, SplittableRandom random) {
        this.goal = goal;
        this.heaviestLoad = heaviestLoad;
        this.random = random;
        instance = goal.instance;
        Arrays.setAll(slots, slot -> new OpenBin(instance));
    }

    void clear() {
        slotCount = 0;
    }

    /** Returns the slot's bin, for the pieces that it starts with. */
    OpenBin addSlot(int type, long count) {
        counts[slotCount] = count;
        slots[slotCount].open(type);
        return slots[slotCount++];
    }

    /**
     * Searches, and returns the best score; null if no way was found.
     *
     * @param loose the pieces by class, heaviest first
     * @param others the bins that take no part
     * @param mostCost for the slots and the loose pieces that stay out
     * @param atRandom whether to choose among all ways alike, and not by the goal
     */
    @Nullable
    Score search(Map<Integer, Long> loose, BinSummary others, long mostCost, boolean atRandom) {
        items = loose.keySet().stream().mapToInt(Integer::intValue).toArray();
        pieces = loose.values().stream().mapToLong(Long::longValue).toArray();
        rest = others;
        budget = mostCost;
        anyWillDo = atRandom;
        stepsLeft = MOST_STEPS;
        bestScore = null;
        long cost = 0;
        for (int slot = 0; slot < slotCount; slot++) {
            cost = Saturating.add(cost, slots[slot].entries() == 0 ? 0 : costOf(slot));
        }
        dealFrom(0, cost);
        return bestScore;
    }

    /** The work of the last search. */
    long work() {
        return 1_000 + 25L * (MOST_STEPS - stepsLeft);
    }

    /** The best bins that the last search found. */
    List<RepeatedPattern> best() {
        return best;
    }

    private void dealFrom(int at, long cost) {
        if (cost > budget) {
            return;
        }
        if (at == items.length) {
            consider(cost);
        } else {
            deal(at, 0, pieces[at], cost);
        }
    }

    /** Deals what is left of one class into the slots from this one on. */
    private void deal(int at, int slot, long left, long cost) {
        int item = items[at];
        boolean optional = instance.classes().isOptional(item);
        if (left == 0 || slot == slotCount) {
            if (left == 0 || optional) {
                dealFrom(at + 1, Saturating.add(cost, left * instance.classes().penalty(item)));
            }
            return;
        }
        OpenBin bin = slots[slot];
        long costWithIt = Saturating.add(cost, bin.entries() == 0 ? costOf(slot) : 0);
        long withinLoad =
                Saturating.timesWithin(instance.classes().size(item), heaviestLoad - bin.used(0), left / counts[slot]);
        int most = costWithIt > budget || repeatsEmptySlot(slot) ? 0 : bin.fitting(item, withinLoad);
        // The last slot has no choice about a piece that must be packed.
        int least = slot == slotCount - 1 && !optional ? Math.max(1, most) : 1;
        for (int each = most; each >= least && stepsLeft-- > 0; each--) {
            bin.add(item, each);
            deal(at, slot + 1, left - each * counts[slot], costWithIt);
            bin.removeLast();
        }
        if (stepsLeft-- > 0) {
            deal(at, slot + 1, left, cost);
        }
    }

    private boolean repeatsEmptySlot(int slot) {
        return slot > 0
                && slots[slot].entries() == 0
                && slots[slot - 1].entries() == 0
                && slots[slot].type() == slots[slot - 1].type()
                && counts[slot] == counts[slot - 1];
    }

    private void consider(long cost) {
        summary.reset(rest);
        for (int slot = 0; slot < slotCount; slot++) {
            if (slots[slot].entries() > 0) {
                goal.count(summary, slots[slot].type(), counts[slot], slots[slot].used(0));
            }
        }
        Score score = goal.scoreOf(summary, cost);
        int order =
                bestScore == null ? -1 : anyWillDo ? Long.compare(cost, bestScore.cost()) : score.compareTo(bestScore);
        ties = order < 0 ? 1 : order == 0 ? ties + 1 : ties;
        if (order < 0 || (order == 0 && random.nextInt(ties) == 0)) {
            bestScore = score;
            best = IntStream.range(0, slotCount)
                    .filter(slot -> slots[slot].entries() > 0)
                    .mapToObj(slot -> new RepeatedPattern(Pattern.of(instance, slots[slot]), counts[slot]))
                    .toList();
            stepsLeft -= 20;
        }
    }

    private long costOf(int slot) {
        return Saturating.multiply(counts[slot], goal.costOf(slots[slot].type()));
    }
}
