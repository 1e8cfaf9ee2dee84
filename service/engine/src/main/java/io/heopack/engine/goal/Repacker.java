package io.heopack.engine.goal;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Ledgers;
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
    private final Ledgers ledgers;
    private final Bin[] slots = new Bin[MOST_SLOTS];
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

    /** The ledgers are those of the other bins. The slots count in them until they are cleared. */
    Repacker(Goal goal, Ledgers ledgers, SplittableRandom random) {
        this.goal = goal;
        this.ledgers = ledgers;
        this.random = random;
        instance = goal.instance;
        Arrays.setAll(slots, slot -> new Bin(instance, 0));
    }

    void clear() {
        for (; slotCount > 0; slotCount--) {
            for (Bin bin = slots[slotCount - 1]; !bin.isEmpty(); ) {
                change(slotCount - 1, bin.item(0), -bin.quantity(0));
            }
        }
    }

    /** Returns the slot's number. */
    int addSlot(int type, long count) {
        counts[slotCount] = count;
        slots[slotCount].open(type);
        return slotCount++;
    }

    /** Adds pieces to each bin of the slot, or with a negative change removes some. */
    void change(int slot, int item, int change) {
        if (!ledgers.isEmpty()) {
            ledgers.count(slots[slot].type(), item, slots[slot].quantityOf(item), change, counts[slot]);
        }
        slots[slot].change(item, change);
    }

    /**
     * Searches, and returns the best score; null if no way was found.
     *
     * @param loose the pieces by class, heaviest first
     * @param others the bins that take no part
     * @param mostCost for the slots, the loose pieces that stay out, and all moves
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
            cost = Saturating.add(cost, Saturating.multiply(counts[slot], goal.costOf(slots[slot])));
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
        if (at < items.length) {
            deal(at, 0, pieces[at], cost);
        } else if (ledgers.breach() == 0 && ledgers.costOfMoves() <= budget - cost) {
            consider(cost + ledgers.costOfMoves());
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
        Bin bin = slots[slot];
        long further = (bin.isEmpty() ? goal.costOf(bin.type()) : 0)
                + (bin.needsSetup(item)
                        ? instance.families().setupCost(instance.families().of(item))
                        : 0);
        long costWithIt = Saturating.add(cost, Saturating.multiply(counts[slot], further));
        int most = costWithIt > budget || repeatsEmptySlot(slot)
                ? 0
                : bin.fitting(item, Math.min(left, ledgers.room(bin.type(), item)) / counts[slot]);
        // The last slot has no choice about a piece that must be packed.
        int least = slot == slotCount - 1 && !optional ? Math.max(1, most) : 1;
        for (int each = most; each >= least && stepsLeft-- > 0; each--) {
            change(slot, item, each);
            deal(at, slot + 1, left - each * counts[slot], costWithIt);
            change(slot, item, -each);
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
        Score score = goal.scoreOf(summary, cost).withMoves(ledgers.moves());
        int order = bestScore == null
                ? -1
                : anyWillDo
                        ? Boolean.compare(bestScore.leads(score), score.leads(bestScore))
                        : score.compareTo(bestScore);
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
}
