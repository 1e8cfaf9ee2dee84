package io.heopack.engine.heo.overload;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ends all overloads by moving and swapping pieces. Each step lowers the weighted overload, less a little for what it costs in moves and
 * set-ups. Where none can, the weights of that bin grow, so its overload soon moves on to other bins, until it meets room.
 */
final class Repair {
    private static final int NO_PIECE = Bin.NO_ITEM;

    /** A step looks at about this many swaps, of at most this many of the overloaded bin's classes. */
    private static final int SWAPS_A_STEP = 300;

    private static final int MOST_CANDIDATES = 8;
    private static final int BINS_TRIED_FOR_A_PIECE = 256;
    private static final int MOST_CONTENDER_DOUBLINGS = 5;

    /** The overload must fall to this share of its lowest value to count as progress. */
    private static final double NEW_LOW = 0.98;

    private final Placement placement;
    private final Instance instance;
    private final Families families;
    private final Holdings holdings;
    private final Overloads overloads;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final long[][] uses;
    private final long[] nothing;
    private final Overloads.Gauge own;
    private final Overloads.Gauge other;

    /** The bins that the attempt has opened. They are not in use before they have a piece. */
    private List<PlacedBin> opened = List.of();

    /** What a unit of cost weighs against the overload by a mean piece. */
    private double weightOfCost;

    private double bestGain;
    private @Nullable PlacedBin bestPartner;
    private int bestLeaving;
    private int bestEntering;

    Repair(Placement placement, Overloads overloads, WorkBudget budget, SplittableRandom random) {
        this.placement = placement;
        this.overloads = overloads;
        this.budget = budget;
        this.random = random;
        instance = placement.instance;
        families = instance.families();
        holdings = instance.holdings();
        uses = overloads.dimensions.uses;
        nothing = new long[overloads.dimensions.count];
        own = overloads.new Gauge();
        other = overloads.new Gauge();
    }

    void begin(List<PlacedBin> newBins) {
        opened = newBins;
        weightOfCost = instance.pieces() / (placement.cost() + 1.0);
    }

    /** Puts an absent piece where it overloads least. Returns false if the rules leave it no bin. */
    boolean insert(int item) {
        PlacedBin best = null;
        double least = Double.POSITIVE_INFINITY;
        int count = placement.usedCount();
        int offset = random.nextInt(count + 1);
        int tried = 0;
        for (;
                tried < opened.size() + count && least > 0 && (best == null || tried < BINS_TRIED_FOR_A_PIECE);
                tried++) {
            PlacedBin bin = tried < opened.size() ? opened.get(tried) : placement.used((offset + tried) % count);
            double added = -other.read(bin) + other.with(uses[item], nothing, setupSizes(bin, item, NO_PIECE));
            if (added < least && takes(bin, item, NO_PIECE) && placement.roomFor(bin.type(), item) > 0) {
                added += weightOfCost * Math.max(0, furtherCost(bin, item, NO_PIECE));
                best = added < least ? bin : best;
                least = Math.min(least, added);
            }
        }
        budget.spend(200 + (10 + 6L * nothing.length) * tried);
        best = best == null ? null : placement.single(best);
        if (best != null) {
            placement.change(best, item, 1);
        }
        return best != null;
    }

    /** Returns whether it has ended all overloads. It gives up after that many steps without a new low, and one for each overloaded bin. */
    boolean run(long patience, long untilWork) {
        double lowest = Double.POSITIVE_INFINITY;
        for (long idle = 0; idle < patience + overloads.bins.size() && budget.work() < untilWork; idle++) {
            double overload = overloads.update();
            if (overload == 0) {
                return true;
            }
            idle = overload < NEW_LOW * lowest ? 0 : idle;
            lowest = idle == 0 ? overload : lowest;
            budget.iterate();
            budget.spend(200 + 10L * overloads.bins.size());
            relieve(overloads.bins.get(random.nextInt(overloads.bins.size())));
        }
        return false;
    }

    /** The bin's type may have been chosen for a piece that has left it. Returns whether it has found one that costs no more and has more room. */
    private boolean enlarge(PlacedBin bin, int dimension) {
        int best = bin.type();
        for (int entry = 0; entry < Math.min(bin.entries(), 2 * MOST_CANDIDATES); entry++) {
            int type = instance.typeByValue(placement.volumes.firstRankFor(bin.item(entry)));
            if (instance.cost(type) <= instance.cost(bin.type())
                    && overloads.dimensions.limitOf(type, dimension) > overloads.dimensions.limitOf(best, dimension)
                    && mayReplace(bin, type)) {
                best = type;
            }
        }
        budget.spend(30L * bin.entries());
        if (best == bin.type()) {
            return false;
        }
        placement.moveAll(bin, placement.newBin(best));
        return true;
    }

    private boolean mayReplace(PlacedBin bin, int type) {
        return placement.stockLeft(type) > 0
                && !holdings.holdsAny(type)
                && !holdings.holdsAny(bin.type())
                && IntStream.range(0, nothing.length)
                        .allMatch(each -> overloads.dimensions.limitOf(type, each)
                                >= overloads.dimensions.limitOf(bin.type(), each))
                && IntStream.range(0, bin.entries())
                        .map(bin::item)
                        .allMatch(item -> instance.rules().isEligible(type, item)
                                && placement.allowsMove(item, bin.type(), type, bin.quantityOf(item)));
    }

    private void relieve(PlacedBin bin) {
        double penalty = own.read(bin);
        int dimension = anOverloadedDimension(bin);
        if (instance.classes().restrictsTypes() && enlarge(bin, dimension)) {
            return;
        }
        bestPartner = null;
        bestGain = 1e-9 * penalty;
        int swaps = 0;
        for (int partners = 0;
                swaps < SWAPS_A_STEP
                        && partners < 2 * (placement.usedCount() + opened.size())
                        && bestGain < penalty * (1 - 1e-9);
                partners++) {
            PlacedBin partner = partners < opened.size() && opened.get(partners).isEmpty()
                    ? opened.get(partners)
                    : roomyBin(dimension);
            swaps += partner.equals(bin) || (!partner.isEmpty() && partner.group() != bin.group())
                    ? 1
                    : 4 + considerPartner(bin, penalty, partner);
        }
        budget.spend(swaps * (2L + nothing.length));
        PlacedBin partner = bestPartner == null ? null : placement.single(bestPartner);
        if (partner == null) {
            overloads.raiseWeights(bin);
            return;
        }
        placement.change(bin, bestLeaving, -1);
        if (bestEntering != NO_PIECE) {
            placement.change(partner, bestEntering, -1);
            placement.change(bin, bestEntering, 1);
        }
        placement.change(partner, bestLeaving, 1);
    }

    private int anOverloadedDimension(PlacedBin bin) {
        int dimension = random.nextInt(nothing.length);
        while (overloads.dimensions.roomOf(bin, dimension) >= 0) {
            dimension = (dimension + 1) % nothing.length;
        }
        return dimension;
    }

    /** The winner of a tournament of random size, so that room is found even where few bins have any. */
    private PlacedBin roomyBin(int dimension) {
        PlacedBin roomiest = placement.used(random.nextInt(placement.usedCount()));
        int contenders = Math.min(placement.usedCount() / 8, 1 << random.nextInt(MOST_CONTENDER_DOUBLINGS));
        for (int each = 1; each < contenders; each++) {
            PlacedBin next = placement.used(random.nextInt(placement.usedCount()));
            roomiest = overloads.dimensions.roomOf(next, dimension) > overloads.dimensions.roomOf(roomiest, dimension)
                    ? next
                    : roomiest;
        }
        budget.spend(6L * contenders);
        return roomiest;
    }

    /** Returns how many swaps it has looked at. */
    private int considerPartner(PlacedBin bin, double penalty, PlacedBin partner) {
        double before = penalty + other.read(partner);
        int swaps = 0;
        int first = random.nextInt(bin.entries());
        for (int each = 0; each < Math.min(bin.entries(), MOST_CANDIDATES); each++) {
            int leaving = bin.item((first + each) % bin.entries());
            swaps++;
            if (before - own.with(nothing, uses[leaving], setupSizes(bin, NO_PIECE, leaving)) > bestGain
                    && mayGo(leaving, bin, partner)) {
                swaps += considerSwaps(bin, leaving, partner, before);
            }
        }
        return swaps;
    }

    private int considerSwaps(PlacedBin bin, int leaving, PlacedBin partner, double before) {
        int count = Math.min(partner.entries(), SWAPS_A_STEP / MOST_CANDIDATES);
        int first = count == partner.entries() ? 0 : random.nextInt(partner.entries() - count + 1);
        for (int at = -1; at < count; at++) {
            int entering = at < 0 ? NO_PIECE : partner.item(first + at);
            long[] use = at < 0 ? nothing : uses[entering];
            double gain = before - own.with(use, uses[leaving], setupSizes(bin, entering, leaving));
            if (gain > bestGain && entering != leaving) {
                gain -= other.with(uses[leaving], use, setupSizes(partner, leaving, entering));
                if (gain > bestGain) {
                    consider(bin, leaving, partner, entering, gain);
                }
            }
        }
        return count + 1;
    }

    private void consider(PlacedBin bin, int leaving, PlacedBin partner, int entering, double gain) {
        double net = instance.hasSideRules()
                ? gain - weightOfCost * (furtherCost(bin, entering, leaving) + furtherCost(partner, leaving, entering))
                : gain;
        budget.spend(instance.hasSideRules() ? 80 : 20);
        if (net > bestGain
                && takes(partner, leaving, entering)
                && (entering == NO_PIECE || (mayGo(entering, partner, bin) && takes(bin, entering, leaving)))) {
            bestGain = net;
            bestPartner = partner;
            bestLeaving = leaving;
            bestEntering = entering;
        }
    }

    private boolean mayGo(int item, PlacedBin from, PlacedBin to) {
        return instance.rules().isEligible(to.type(), item)
                && (!instance.hasSideRules()
                        || (placement.removable(from, item) > 0
                                && placement.allowsMove(item, from.type(), to.type(), 1)));
    }

    private boolean takes(PlacedBin bin, int item, int leaving) {
        return instance.rules().accepts(bin.type(), item) && bin.admits(item, leaving);
    }

    /** How much more size the bin's set-ups would take after the exchange. */
    private long setupSizes(PlacedBin bin, int entering, int leaving) {
        return families.count() == 0 ? 0 : overSetups(bin, entering, leaving, families::setupSize);
    }

    /** How much more its set-ups and the moves would cost. */
    private long furtherCost(PlacedBin bin, int entering, int leaving) {
        long cost = families.count() == 0 ? 0 : overSetups(bin, entering, leaving, families::setupCost);
        if (holdings.holdsAny(bin.type())) {
            int held = leaving == NO_PIECE ? Holdings.NONE : holdings.find(bin.type(), leaving);
            cost += held != Holdings.NONE && bin.quantityOf(leaving) <= holdings.quantity(held)
                    ? holdings.savedCost(held)
                    : 0;
            cost -= entering != NO_PIECE && placement.lost(bin, entering) > 0
                    ? holdings.savedCost(holdings.find(bin.type(), entering))
                    : 0;
        }
        return cost;
    }

    private long overSetups(PlacedBin bin, int entering, int leaving, IntToLongFunction ofFamily) {
        if (entering != NO_PIECE && leaving != NO_PIECE && families.of(entering) == families.of(leaving)) {
            return 0;
        }
        return (entering != NO_PIECE && bin.needsSetup(entering) ? ofFamily.applyAsLong(families.of(entering)) : 0)
                - (bin.isLastOfItsFamily(leaving) ? ofFamily.applyAsLong(families.of(leaving)) : 0);
    }
}
