package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One move towards a second goal: takes a few bins out of the plan, and puts back the best way to pack them again. */
final class RepackMove {
    /** By the number of slots: how many pieces are loose, so that most ways to deal them can be tried. */
    private static final int[] LOOSE_PIECES = {0, 14, 12, 10, 9, 8, 8, 8, 8};
    /** Bounds the depth of the search where whole patterns are dealt again. */
    private static final int MOST_LOOSE_CLASSES = 60;

    private static final int MOST_LEFT_OUT_CLASSES = 4;
    private static final int LEFT_OUT_PIECES_A_BIN = 3;

    private final Goal goal;
    private final Instance instance;
    private final PatternCounts working;
    private final MoveSelection selection;
    private final Repacker repacker;
    private final SplittableRandom random;
    private final int[] optionalClasses;
    private final Map<Integer, Long> loose = new TreeMap<>();
    private long work;

    RepackMove(Goal goal, PatternCounts working, SplittableRandom random) {
        this.goal = goal;
        this.working = working;
        this.random = random;
        instance = goal.instance;
        selection = new MoveSelection(goal, working, random);
        repacker = new Repacker(goal, working.ledgers, random);
        optionalClasses = IntStream.range(0, instance.classCount())
                .filter(instance.classes()::isOptional)
                .toArray();
    }

    /**
     * Makes a move that never loses on the cost and the moves, and returns whether it gained on them. Only a move at random may lose on
     * the goal.
     */
    boolean make(boolean atRandom) {
        selection.draw();
        long penalties = loosenLeftOut();
        long costOfMoves = working.ledgers.costOfMoves();
        long moves = working.ledgers.moves();
        selection.taken.forEach(batch -> working.add(batch.pattern(), -batch.count()));
        BinSummary rest = working.summary();
        Score before = scoreOfTaken(rest, penalties + costOfMoves).withMoves(moves);
        selection.varyTypes();
        Score after = fillSlots() ? repacker.search(loose, rest, before.cost(), atRandom) : null;
        repacker.clear();
        work = repacker.work()
                + selection.taken.stream()
                        .mapToLong(batch -> 1_500 + 200L * batch.pattern().entries())
                        .sum();
        if (after == null
                || after.goal() == Long.MAX_VALUE
                || !(atRandom ? !before.leads(after) : isAcceptable(after, before))) {
            selection.taken.forEach(batch -> working.add(batch.pattern(), batch.count()));
            return false;
        }
        repacker.best().forEach(batch -> working.add(batch.pattern(), batch.count()));
        return after.leads(before);
    }

    /** The work of the last move. The caller spends it, so that no stop comes while bins are out of the plan. */
    long work() {
        return work + 1_000;
    }

    /**
     * For few patterns, ties are all accepted. Patterns merge only after many equal moves, which a tie-break would
     * prevent.
     */
    private boolean isAcceptable(Score after, Score before) {
        return goal.preference == Preference.FEW_PATTERNS ? !before.beats(after) : after.compareTo(before) <= 0;
    }

    private Score scoreOfTaken(BinSummary rest, long otherCosts) {
        BinSummary summary = new BinSummary();
        summary.reset(rest);
        long cost = otherCosts;
        for (RepeatedPattern batch : selection.taken) {
            cost += batch.count() * goal.costOf(batch.pattern());
            goal.count(
                    summary,
                    batch.pattern().type(),
                    batch.count(),
                    batch.pattern().size(instance));
        }
        return goal.scoreOf(summary, cost);
    }

    /** Lets a few classes that are left out take part, and returns their penalties. */
    private long loosenLeftOut() {
        loose.clear();
        long bins = selection.slots.stream()
                .mapToLong(MoveSelection.Slot::count)
                .max()
                .orElse(1);
        for (int draw = optionalClasses.length == 0 ? 0 : random.nextInt(MOST_LEFT_OUT_CLASSES + 1); draw > 0; draw--) {
            int item = optionalClasses[random.nextInt(optionalClasses.length)];
            loose.put(item, Math.min(working.leftOut[item], LEFT_OUT_PIECES_A_BIN * bins));
        }
        return loose.entrySet().stream()
                .mapToLong(each -> each.getValue() * instance.classes().penalty(each.getKey()))
                .sum();
    }

    /**
     * Frees the pieces that were taken, and then fixes some where they were until few are free. Returns false if too
     * many stay free.
     */
    private boolean fillSlots() {
        selection.addPiecesTo(loose);
        long pieces = selection.taken.stream()
                .mapToLong(batch -> batch.pattern().pieces())
                .sum();
        double keptShare = 1 - (double) LOOSE_PIECES[selection.slots.size()] / Math.max(1, pieces);
        for (MoveSelection.Slot slot : selection.slots) {
            int number = repacker.addSlot(slot.type(), slot.count());
            Pattern origin = slot.origin();
            for (int entry = 0; origin != null && keptShare > 0 && entry < origin.entries(); entry++) {
                int kept = Math.min(
                        origin.quantity(entry), (int) (keptShare * origin.quantity(entry) + random.nextDouble()));
                if (kept > 0) {
                    repacker.change(number, origin.item(entry), kept);
                    loose.merge(origin.item(entry), -kept * slot.count(), Long::sum);
                }
            }
        }
        loose.values().removeIf(left -> left == 0);
        return loose.size() <= MOST_LOOSE_CLASSES;
    }
}
