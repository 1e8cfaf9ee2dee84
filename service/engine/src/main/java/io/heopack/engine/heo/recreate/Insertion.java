package io.heopack.engine.heo.recreate;

import io.heopack.engine.model.Instance;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Puts absent pieces into the bins where they add least to the cost. Of many bins, it looks at those of the present move and at a sample. */
final class Insertion {
    /** How it chooses among bins in which a piece costs the same. {@code ANY} even ignores the cost. */
    enum Fit {
        BEST,
        WORST,
        RANDOM,
        ANY
    }

    private static final int MOST_SCANNED = 128;
    private static final int SAMPLED = 48;
    private static final int MOST_HOLDERS = 6;
    private static final int MOST_TYPES_TRIED = 64;
    private static final int MOST_STEPS = 48;
    /** One bin in this many is passed over, so that a move does not always rebuild what it has taken apart. */
    private static final int BLINK = 24;

    private final Placement placement;
    private final Instance instance;
    private final Families families;
    private final Holdings holdings;
    private final Window window;
    private final SplittableRandom random;
    private final long cheapestBin;
    private Fit fit = Fit.BEST;
    private long mostBinsCost;
    private boolean returnsFirst;
    private boolean ignoresFixedCosts;
    private @Nullable PlacedBin best;
    private long bestCost;
    private double bestTie;
    private long work;

    Insertion(Placement placement, Window window, SplittableRandom random) {
        this.placement = placement;
        this.window = window;
        this.random = random;
        instance = placement.instance;
        families = instance.families();
        holdings = instance.holdings();
        cheapestBin = instance.cost(instance.typeByCost(0));
    }

    /** Prepares a move, in which the bins and their set-ups may come to cost that much in all. */
    void begin(Fit how, long binsCostCeiling) {
        fit = how;
        mostBinsCost = binsCostCeiling;
        returnsFirst = instance.side().moves().limit() != Long.MAX_VALUE && random.nextBoolean();
        // Several optional pieces together may pay for a bin that none of them would alone.
        ignoresFixedCosts = instance.classes().hasOptional() && random.nextBoolean();
    }

    /** Inserts as many pieces of the class as find a bin, in a bounded number of steps. */
    void insert(int item) {
        for (int step = 0; step < MOST_STEPS && placement.absent(item) > 0; step++) {
            PlacedBin chosen = choose(item);
            PlacedBin bin = chosen == null ? null : window.single(chosen);
            if (bin == null) {
                return;
            }
            int lost = placement.lost(bin, item);
            int pieces = placement.fitting(bin, item, lost > 0 ? lost : Long.MAX_VALUE);
            placement.change(
                    bin, item, pieces > 1 && lost == 0 && random.nextInt(3) == 0 ? 1 + random.nextInt(pieces) : pieces);
            work += 150;
        }
    }

    /** Inserts one piece into that single bin if it fits and can be paid for, and says whether it did. */
    boolean force(PlacedBin bin, int item) {
        boolean fits =
                placement.fitting(bin, item, 1) > 0 && fixedCost(bin, item) <= mostBinsCost - placement.binsCost();
        if (fits) {
            placement.change(bin, item, 1);
        }
        return fits;
    }

    /** An empty bin that takes the piece: of the type with the best value, or else of any. Null if none is found soon. */
    @Nullable
    PlacedBin newBinFor(int item, boolean bestValue) {
        int types = instance.typeCount();
        int bestRank = placement.volumes.firstRankFor(item);
        int first = bestValue && (types <= MOST_TYPES_TRIED || bestRank > 0) ? bestRank : random.nextInt(types);
        for (int tried = 0; tried < Math.min(types, MOST_TYPES_TRIED); tried++) {
            int type = instance.typeByValue((first + tried) % types);
            work += 5;
            if (placement.stockLeft(type) > 0
                    && instance.cost(type) <= mostBinsCost - placement.binsCost()
                    && placement.fitting(placement.emptyBin(type), item, 1) > 0) {
                return placement.emptyBin(type);
            }
        }
        return null;
    }

    /** The work since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    private @Nullable PlacedBin choose(int item) {
        best = null;
        considerHolders(item);
        if (best == null || !returnsFirst) {
            considerUsedBins(item);
            long setupCost = families.setupCost(families.of(item));
            if (best == null || fit == Fit.ANY || bestCost >= cheapestBin + setupCost) {
                consider(newBinFor(item, random.nextBoolean()), item);
            }
        }
        PlacedBin bin = best;
        boolean isTooDear = bin != null
                && bestCost - (ignoresFixedCosts ? fixedCost(bin, item) : 0)
                        > instance.classes().penalty(item);
        return isTooDear || (fit == Fit.ANY && instance.classes().isOptional(item) && random.nextInt(4) == 0)
                ? null
                : bin;
    }

    private void considerHolders(int item) {
        int count = holdings.holderCount(item);
        int first = count > MOST_HOLDERS ? random.nextInt(count) : 0;
        for (int at = 0; at < Math.min(count, MOST_HOLDERS); at++) {
            PlacedBin bin = placement.existingBin(holdings.holder(item, (first + at) % count));
            consider(placement.lost(bin, item) > 0 ? bin : null, item);
        }
    }

    private void considerUsedBins(int item) {
        int count = placement.usedCount();
        if (count > MOST_SCANNED) {
            for (int at = 0; at < window.size(); at++) {
                consider(window.get(at).isEmpty() ? null : window.get(at), item);
            }
            consider(window.relativeOf(item), item);
        }
        int position = count == 0 ? 0 : random.nextInt(count);
        int looks = count > MOST_SCANNED ? SAMPLED : count;
        for (int look = 0; look < looks; look++) {
            position = position + 1 == count ? 0 : position + 1;
            if (placement.used(position).hasRoomFor(item)) {
                consider(placement.used(position), item);
            }
        }
        work += 5L * looks;
    }

    private void consider(@Nullable PlacedBin bin, int item) {
        work += 25;
        if (bin == null || placement.fitting(bin, item, 1) == 0 || (best != null && random.nextInt(BLINK) == 0)) {
            return;
        }
        long fixed = fixedCost(bin, item);
        if (fixed > 0 && fixed > mostBinsCost - placement.binsCost()) {
            return;
        }
        int entry = holdings.find(bin.type(), item);
        boolean returns = entry != Holdings.NONE && bin.quantityOf(item) < holdings.quantity(entry);
        long cost = fit == Fit.ANY ? 0 : fixed - (returns ? holdings.savedCost(entry) : 0);
        double tie = fit == Fit.ANY ? random.nextDouble() : returns ? -1 : tieOf(bin, item);
        if (best == null || cost < bestCost || (cost == bestCost && tie < bestTie)) {
            best = bin;
            bestCost = cost;
            bestTie = tie;
        }
        work += 25;
    }

    /** A further set-up takes room, or one of the bin's places for a family. So a bin that has it comes first. */
    private double tieOf(PlacedBin bin, int item) {
        double room = fit == Fit.RANDOM ? random.nextDouble() : placement.volumes.roomOf(bin);
        return (bin.needsSetup(item) ? 1 : 0) + (fit == Fit.WORST ? 1 / (1 + room) : room);
    }

    private long fixedCost(PlacedBin bin, int item) {
        return (bin.isEmpty() ? instance.cost(bin.type()) : 0)
                + (bin.needsSetup(item) ? families.setupCost(families.of(item)) : 0);
    }
}
