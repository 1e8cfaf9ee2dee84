package io.heopack.engine.heo.ejection;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.ConflictGraph;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Rules;
import io.heopack.engine.support.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best way to get one or two free pieces into some bin: the one that gains the most urgency, after evicting
 * the pieces that they conflict with and up to three other pieces. It keeps the best of all that it is asked about, until it is applied.
 */
final class Ejection {
    private static final int MOST_EVICTED = 3;
    /** Sets of several evicted pieces are formed among this many of a bin's pieces. */
    private static final int MOST_COMBINED = 20;

    private final EjectionBins bins;

    private final Rules rules;
    private final ItemClasses itemClasses;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final @Nullable ConflictGraph conflicting;
    private final long[] largestLimits;

    private final List<EjectionPiece> entering = new ArrayList<>();
    private final long[] needs;
    private final long[] conflictsOfEntering;
    private final long[] room;
    private EjectionPiece[] forced = new EjectionPiece[16];
    private int forcedCount;
    private EjectionPiece[] choices = new EjectionPiece[16];
    private int choiceCount;
    private final EjectionPiece[] chosen = new EjectionPiece[MOST_EVICTED];
    private EjectionBin bin;
    private int firstItem;
    private int lastItem;
    private long need;
    private long enteringUrgency;
    private int mostEvicted;
    private long move;
    private long steps;

    private @Nullable EjectionBin bestBin;
    private long bestGain;
    private final List<EjectionPiece> bestEntering = new ArrayList<>();
    private final List<EjectionPiece> bestEvicted = new ArrayList<>();

    Ejection(EjectionBins bins, WorkBudget budget, SplittableRandom random) {
        this.bins = bins;
        this.budget = budget;
        this.random = random;
        Instance instance = bins.instance;
        itemClasses = instance.classes();
        rules = instance.rules();
        conflicting = itemClasses.hasGroups() || !itemClasses.conflicts().isEmpty()
                ? ConflictGraph.byRule(instance, budget)
                : null;
        largestLimits = IntStream.range(0, itemClasses.resources())
                .mapToLong(instance.types()::largestLimit)
                .toArray();
        needs = new long[itemClasses.resources()];
        room = new long[itemClasses.resources()];
        conflictsOfEntering = new long[Bits.words(instance.classCount())];
        bin = new EjectionBin(instance, bins.packedUses, 0);
    }

    /** Starts a move, which must gain more than {@code leastGain}. */
    void begin(long leastGain, int evictions) {
        move++;
        bestBin = null;
        bestGain = leastGain;
        mostEvicted = evictions;
    }

    /** Looks at every bin for the piece, and its companion if it has one. */
    void consider(EjectionPiece piece, @Nullable EjectionPiece companion) {
        if (!prepare(piece, companion)) {
            return;
        }
        int count = bins.count();
        int first = count == 0 ? 0 : random.nextInt(count);
        for (int offset = 0; offset < count && enteringUrgency > bestGain; offset++) {
            bin = bins.get(first + offset - (first + offset < count ? 0 : count));
            considerBin();
        }
        budget.spend(20 + 3 * steps + 6L * count);
        steps = 0;
    }

    /** Makes the best move, if there is one, and returns its bin. */
    @Nullable
    EjectionBin apply(int safeMoves) {
        EjectionBin target = bestBin;
        if (target != null) {
            bestEvicted.forEach(piece -> bins.evict(piece, target));
            for (EjectionPiece piece : bestEntering) {
                bins.pack(piece, target);
                piece.safeUntil = move + 1 + safeMoves;
            }
            budget.spend(100);
        }
        return target;
    }

    /** Packs the free piece into the bin if nothing has to leave for it. */
    boolean packIfItFits(EjectionPiece piece, EjectionBin target) {
        budget.spend(4);
        if (!bins.packedUses.covers(target.supply, bins.packedUses.ofNeed(piece.uses)) || !prepare(piece, null)) {
            return false;
        }
        bin = target;
        boolean fits = takesEntering() && splitByConflict() == 0 && forcedCount == 0 && fitsExactly(0);
        if (fits) {
            bins.pack(piece, target);
        }
        return fits;
    }

    /** Packs the free piece into a bin whose type takes it, and evicts at random until it fits. */
    void force(EjectionPiece piece, EjectionBin target) {
        while (!packIfItFits(piece, target)) {
            bins.evict(target.pieces[random.nextInt(target.size)], target);
        }
    }

    private boolean prepare(EjectionPiece piece, @Nullable EjectionPiece companion) {
        entering.clear();
        entering.add(piece);
        firstItem = piece.item;
        lastItem = companion == null ? firstItem : companion.item;
        enteringUrgency = piece.urgency;
        if (companion != null) {
            if (conflicting != null && Bits.has(conflicting.of(piece.item), companion.item)) {
                return false;
            }
            entering.add(companion);
            enteringUrgency += companion.urgency;
        }
        for (int resource = 0; resource < needs.length; resource++) {
            needs[resource] = piece.uses[resource] + (companion == null ? 0 : companion.uses[resource]);
            if (needs[resource] > largestLimits[resource]) {
                return false;
            }
        }
        need = bins.packedUses.ofNeed(needs);
        for (int word = 0; conflicting != null && word < conflictsOfEntering.length; word++) {
            conflictsOfEntering[word] = conflicting.of(piece.item)[word]
                    | (companion == null ? 0 : conflicting.of(companion.item)[word]);
        }
        return true;
    }

    private void considerBin() {
        if (!takesEntering()) {
            return;
        }
        long loss = splitByConflict();
        if (loss < 0 || enteringUrgency - loss <= bestGain) {
            return;
        }
        long supply = forcedCount == 0 ? bin.supply : bins.packedUses.ofSupply(room);
        if (bins.packedUses.covers(supply, need) && fitsExactly(0)) {
            keep(enteringUrgency - loss, 0);
        } else {
            evictMore(0, 0, supply, enteringUrgency - loss);
        }
    }

    private boolean takesEntering() {
        return rules.isEligible(bin.type(), firstItem) && rules.isEligible(bin.type(), lastItem);
    }

    /** Splits the bin's pieces into those that must leave and those that may. Returns the urgency lost, or -1 if tabu. */
    private long splitByConflict() {
        forcedCount = 0;
        if (conflicting == null) {
            choices = bin.pieces;
            choiceCount = bin.size;
            return 0;
        }
        if (forced.length < bin.size) {
            forced = new EjectionPiece[2 * bin.size];
            choices = new EjectionPiece[2 * bin.size];
        }
        choiceCount = 0;
        steps += bin.size;
        long loss = 0;
        for (int at = 0; at < bin.size; at++) {
            EjectionPiece piece = bin.pieces[at];
            if (!Bits.has(conflictsOfEntering, piece.item)) {
                choices[choiceCount++] = piece;
            } else if (piece.safeUntil > move) {
                return -1;
            } else {
                forced[forcedCount++] = piece;
                loss += piece.urgency;
            }
        }
        for (int resource = 0; forcedCount > 0 && resource < room.length; resource++) {
            room[resource] = bin.room(resource);
            for (int at = 0; at < forcedCount; at++) {
                room[resource] += forced[at].uses[resource];
            }
        }
        return loss;
    }

    /** The choices ascend by urgency, so the first that costs too much ends the loop. */
    private void evictMore(int evicted, int from, long supply, long gain) {
        int end = evicted == 0 ? choiceCount : Math.min(choiceCount, from + MOST_COMBINED / evicted);
        for (int at = from; at < end && gain - choices[at].urgency > bestGain; at++) {
            EjectionPiece piece = choices[at];
            chosen[evicted] = piece;
            steps++;
            if (bins.packedUses.covers(supply + piece.supply, need)
                    && mayEvict(evicted + 1)
                    && fitsExactly(evicted + 1)) {
                keep(gain - piece.urgency, evicted + 1);
            } else if (evicted + 1 < mostEvicted) {
                evictMore(evicted + 1, at + 1, supply + piece.supply, gain - piece.urgency);
            }
        }
    }

    /** Evicting a piece of an entering class would change nothing. */
    private boolean mayEvict(int evicted) {
        for (int at = 0; at < evicted; at++) {
            int item = chosen[at].item;
            if (chosen[at].safeUntil > move || item == firstItem || item == lastItem) {
                return false;
            }
        }
        return true;
    }

    private boolean fitsExactly(int evicted) {
        long[] before = forcedCount == 0 ? bin.room() : room;
        for (int resource = 0; resource < needs.length; resource++) {
            long after = before[resource] - needs[resource];
            for (int at = 0; at < evicted; at++) {
                after += chosen[at].uses[resource];
            }
            if (after < 0) {
                return false;
            }
        }
        steps += needs.length;
        return choiceCount - evicted + entering.size() <= bins.instance.maxItems()
                && (!itemClasses.hasLimitsPerBin() || keepsLimitsPerBin());
    }

    private boolean keepsLimitsPerBin() {
        for (EjectionPiece piece : entering) {
            int copies = entering.size() == 2 && firstItem == lastItem ? 2 : 1;
            for (int at = 0; at < bin.size; at++) {
                copies += bin.pieces[at].item == piece.item ? 1 : 0;
            }
            steps += bin.size;
            if (copies > itemClasses.perBin(piece.item)) {
                return false;
            }
        }
        return true;
    }

    private void keep(long gain, int evicted) {
        bestGain = gain;
        bestBin = bin;
        bestEntering.clear();
        bestEntering.addAll(entering);
        bestEvicted.clear();
        bestEvicted.addAll(Arrays.asList(forced).subList(0, forcedCount));
        bestEvicted.addAll(Arrays.asList(chosen).subList(0, evicted));
        steps += 10;
    }
}
