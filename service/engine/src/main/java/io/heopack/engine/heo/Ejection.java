package io.heopack.engine.heo;

import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Cargo;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Rivals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best way to get one or two free pieces into some bin: the one that gains the most urgency, after evicting
 * their rivals and up to three other pieces. It keeps the best of all that it is asked about, until it is applied.
 */
final class Ejection {
    private static final int MOST_EVICTED = 3;
    /** Sets of several evicted pieces are formed among this many of a bin's pieces. */
    private static final int MOST_COMBINED = 20;

    private final Holds holds;
    private final Instance instance;
    private final Cargo cargo;
    private final Effort effort;
    private final SplittableRandom random;
    private final @Nullable Rivals rivals;
    private final long[] largestLimits;

    private final List<Piece> entering = new ArrayList<>();
    private final long[] needs;
    private final long[] rivalsOfEntering;
    private final long[] room;
    private Piece[] forced = new Piece[16];
    private int forcedCount;
    private Piece[] choices = new Piece[16];
    private int choiceCount;
    private final Piece[] chosen = new Piece[MOST_EVICTED];
    private Hold bin;
    private long need;
    private long enteringUrgency;
    private int mostEvicted;
    private long move;
    private long steps;

    private @Nullable Hold bestBin;
    private long bestGain;
    private final List<Piece> bestEntering = new ArrayList<>();
    private final List<Piece> bestEvicted = new ArrayList<>();

    Ejection(Holds holds, Effort effort, SplittableRandom random) {
        this.holds = holds;
        this.effort = effort;
        this.random = random;
        instance = holds.instance;
        cargo = instance.cargo();
        rivals = cargo.hasGroups() || !cargo.conflicts().isEmpty() ? Rivals.byRule(instance, effort) : null;
        largestLimits = IntStream.range(0, cargo.resources())
                .mapToLong(instance.fleet()::largestLimit)
                .toArray();
        needs = new long[cargo.resources()];
        room = new long[cargo.resources()];
        rivalsOfEntering = new long[Rivals.words(instance.classCount())];
        bin = new Hold(instance, holds.sketch, 0);
    }

    /** Starts a move, which must gain more than {@code leastGain}. */
    void begin(long leastGain, int evictions) {
        move++;
        bestBin = null;
        bestGain = leastGain;
        mostEvicted = evictions;
    }

    /** Looks at every bin for the piece, and its companion if it has one. */
    void consider(Piece piece, @Nullable Piece companion) {
        if (!prepare(piece, companion)) {
            return;
        }
        int count = holds.count();
        int first = count == 0 ? 0 : random.nextInt(count);
        for (int offset = 0; offset < count && enteringUrgency > bestGain; offset++) {
            bin = holds.get(first + offset - (first + offset < count ? 0 : count));
            considerBin();
        }
        effort.spend(20 + 3 * steps + 6L * count);
        steps = 0;
    }

    /** Makes the best move, if there is one, and returns its bin. */
    @Nullable
    Hold apply(int safeMoves) {
        Hold target = bestBin;
        if (target != null) {
            bestEvicted.forEach(piece -> holds.evict(piece, target));
            for (Piece piece : bestEntering) {
                holds.pack(piece, target);
                piece.safeUntil = move + 1 + safeMoves;
            }
            effort.spend(100);
        }
        return target;
    }

    /** Packs the free piece into the bin if nothing has to leave for it. */
    boolean slipIn(Piece piece, Hold target) {
        effort.spend(4);
        if (!holds.sketch.covers(target.supply, holds.sketch.ofNeed(piece.uses)) || !prepare(piece, null)) {
            return false;
        }
        bin = target;
        boolean fits = takesEntering() && sortOutRivals() == 0 && forcedCount == 0 && fitsExactly(0);
        if (fits) {
            holds.pack(piece, target);
        }
        return fits;
    }

    /** Packs the free piece into a bin whose type takes it, and evicts at random until it fits. */
    void force(Piece piece, Hold target) {
        while (!slipIn(piece, target)) {
            holds.evict(target.pieces[random.nextInt(target.entries())], target);
        }
    }

    private boolean prepare(Piece piece, @Nullable Piece companion) {
        entering.clear();
        entering.add(piece);
        enteringUrgency = piece.urgency;
        if (companion != null) {
            if (rivals != null && Rivals.has(rivals.of(piece.item), companion.item)) {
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
        need = holds.sketch.ofNeed(needs);
        for (int word = 0; rivals != null && word < rivalsOfEntering.length; word++) {
            rivalsOfEntering[word] =
                    rivals.of(piece.item)[word] | (companion == null ? 0 : rivals.of(companion.item)[word]);
        }
        return true;
    }

    private void considerBin() {
        if (!takesEntering()) {
            return;
        }
        long loss = sortOutRivals();
        if (loss < 0 || enteringUrgency - loss <= bestGain) {
            return;
        }
        long supply = forcedCount == 0 ? bin.supply : holds.sketch.ofSupply(room);
        if (holds.sketch.covers(supply, need) && fitsExactly(0)) {
            keep(enteringUrgency - loss, 0);
        } else {
            evictMore(0, 0, supply, enteringUrgency - loss);
        }
    }

    private boolean takesEntering() {
        return instance.rules().isEligible(bin.type(), entering.get(0).item)
                && instance.rules().isEligible(bin.type(), entering.get(entering.size() - 1).item);
    }

    /** Splits the bin's pieces into those that must leave and those that may. Returns the urgency lost, or -1 if tabu. */
    private long sortOutRivals() {
        forcedCount = 0;
        if (rivals == null) {
            choices = bin.pieces;
            choiceCount = bin.entries();
            return 0;
        }
        if (forced.length < bin.entries()) {
            forced = new Piece[2 * bin.entries()];
            choices = new Piece[2 * bin.entries()];
        }
        choiceCount = 0;
        steps += bin.entries();
        long loss = 0;
        for (int at = 0; at < bin.entries(); at++) {
            Piece piece = bin.pieces[at];
            if (!Rivals.has(rivalsOfEntering, piece.item)) {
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
            Piece piece = choices[at];
            chosen[evicted] = piece;
            steps++;
            if (holds.sketch.covers(supply + piece.supply, need) && mayEvict(evicted + 1) && fitsExactly(evicted + 1)) {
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
            if (chosen[at].safeUntil > move
                    || item == entering.get(0).item
                    || item == entering.get(entering.size() - 1).item) {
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
        return choiceCount - evicted + entering.size() <= instance.maxItems()
                && (!cargo.hasLimitsPerBin() || keepsLimitsPerBin());
    }

    private boolean keepsLimitsPerBin() {
        for (Piece piece : entering) {
            int copies = entering.size() == 2 && entering.get(0).item == entering.get(1).item ? 2 : 1;
            for (int at = 0; at < bin.entries(); at++) {
                copies += bin.pieces[at].item == piece.item ? 1 : 0;
            }
            steps += bin.entries();
            if (copies > cargo.perBin(piece.item)) {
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
