package io.heopack.engine.heo.overload;

import io.heopack.engine.control.WorkBudget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Ends all overloads by moving and swapping pieces. Each step lowers the weighted overload. Where none can, the weights of that bin
 * grow, so its overload soon moves on to other bins, until it meets room.
 */
final class Repair {
    private static final int NO_PIECE = -1;

    /** A step looks at about this many swaps, of at most this many of the overloaded bin's classes. */
    private static final int SWAPS_A_STEP = 300;

    private static final int MOST_CANDIDATES = 8;
    private static final int BINS_TRIED_FOR_A_PIECE = 256;
    private static final int MOST_CONTENDER_DOUBLINGS = 5;
    private static final double WEIGHT_GROWTH = 1.6;

    /** The overload must fall to this share of its lowest value to count as progress. */
    private static final double NEW_LOW = 0.98;

    private static final double HEAVIEST_WEIGHT = 1e12;

    private final OverloadedBins bins;
    private final Admission admission;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final double[][] uses;
    private final double[] nothing;

    private double bestGain;
    private @Nullable WeightedBin bestPartner;
    private int bestLeaving;
    private int bestEntering;

    Repair(OverloadedBins bins, Admission admission, WorkBudget budget, SplittableRandom random) {
        this.bins = bins;
        this.admission = admission;
        this.budget = budget;
        this.random = random;
        uses = bins.dimensions.uses;
        nothing = new double[bins.dimensions.count];
    }

    /** Moves the pieces of closed bins, the heaviest first, to where they overload least. Returns false if the rules leave one no bin. */
    boolean rehouse(List<WeightedBin> closed) {
        List<Map.Entry<Integer, WeightedBin>> pieces = new ArrayList<>();
        for (WeightedBin bin : closed) {
            for (int entry = 0; entry < bin.entries(); entry++) {
                pieces.addAll(Collections.nCopies(bin.quantity(entry), Map.entry(bin.item(entry), bin)));
            }
        }
        pieces.sort(Map.Entry.comparingByKey());
        for (Map.Entry<Integer, WeightedBin> piece : pieces) {
            if (!rehouse(piece.getKey(), piece.getValue())) {
                return false;
            }
        }
        return true;
    }

    /** The same for one piece. */
    boolean rehouse(int item, WeightedBin from) {
        WeightedBin to = leastOverloadedBy(item);
        if (to != null) {
            bins.move(item, from, to);
            budget.spend((long) to.entries() + from.entries());
        }
        return to != null;
    }

    /** Returns whether it has ended all overloads. It gives up after that many steps without a new low, and one for each overloaded bin. */
    boolean run(long patience) {
        double lowest = Double.POSITIVE_INFINITY;
        for (long idle = 0; idle < patience + bins.overloaded.size(); idle++) {
            double overload = bins.updateOverloaded();
            if (overload == 0) {
                return true;
            }
            idle = overload < NEW_LOW * lowest ? 0 : idle;
            lowest = idle == 0 ? overload : lowest;
            budget.iterate();
            budget.spend(50 + 10L * bins.overloaded.size());
            relieve(bins.overloaded.get(random.nextInt(bins.overloaded.size())));
        }
        return false;
    }

    /** The bins that were opened last come first, and then others from a random one on. */
    private @Nullable WeightedBin leastOverloadedBy(int item) {
        WeightedBin best = null;
        double least = Double.POSITIVE_INFINITY;
        int newest = Math.min(bins.count(), TypeChanges.MOST_BINS);
        int offset = random.nextInt(bins.count() + 1);
        int tried = 0;
        for (;
                tried < newest + bins.count() && least > 0 && (best == null || tried < BINS_TRIED_FOR_A_PIECE);
                tried++) {
            WeightedBin bin = bins.get(tried < newest ? bins.count() - 1 - tried : (offset + tried) % bins.count());
            double added = bin.penalty(uses[item], nothing) - bin.penalty(nothing, nothing);
            if (added < least && admission.allows(bin, item, NO_PIECE)) {
                least = added;
                best = bin;
            }
        }
        budget.spend(100 + 6L * tried * nothing.length);
        return best;
    }

    private void relieve(WeightedBin bin) {
        double penalty = bin.penalty(nothing, nothing);
        int dimension = anOverloadedDimension(bin);
        bestPartner = null;
        bestGain = 1e-9 * penalty;
        int swaps = 0;
        for (int partners = 0; swaps < SWAPS_A_STEP && partners < 2 * bins.count() && bestGain < penalty; partners++) {
            WeightedBin partner = roomyBin(dimension);
            swaps += partner.equals(bin) || !admission.takesGroupOf(partner, bin.item(0))
                    ? 1
                    : 4 + considerPartner(bin, penalty, partner);
        }
        budget.spend(swaps * (2L + nothing.length));
        WeightedBin partner = bestPartner;
        if (partner == null) {
            raiseWeights(bin);
            return;
        }
        bins.move(bestLeaving, bin, partner);
        if (bestEntering != NO_PIECE) {
            bins.move(bestEntering, partner, bin);
        }
    }

    private int anOverloadedDimension(WeightedBin bin) {
        int dimension = random.nextInt(nothing.length);
        while (bin.excess[dimension] <= 0) {
            dimension = (dimension + 1) % nothing.length;
        }
        return dimension;
    }

    /** The winner of a tournament of random size, so that room is found even where few bins have any. */
    private WeightedBin roomyBin(int dimension) {
        WeightedBin roomiest = bins.get(random.nextInt(bins.count()));
        int contenders = Math.min(bins.count() / 8, 1 << random.nextInt(MOST_CONTENDER_DOUBLINGS));
        for (int each = 1; each < contenders; each++) {
            WeightedBin other = bins.get(random.nextInt(bins.count()));
            roomiest = other.excess[dimension] < roomiest.excess[dimension] ? other : roomiest;
        }
        budget.spend(6L * contenders);
        return roomiest;
    }

    /** Returns how many swaps it has looked at. */
    private int considerPartner(WeightedBin bin, double penalty, WeightedBin partner) {
        double before = penalty + partner.penalty(nothing, nothing);
        int swaps = 0;
        int first = random.nextInt(bin.entries());
        for (int each = 0; each < Math.min(bin.entries(), MOST_CANDIDATES); each++) {
            int leaving = bin.item((first + each) % bin.entries());
            swaps++;
            if (before - bin.penalty(nothing, uses[leaving]) > bestGain) {
                swaps += considerSwaps(bin, leaving, partner, before);
            }
        }
        return swaps;
    }

    private int considerSwaps(WeightedBin bin, int leaving, WeightedBin partner, double before) {
        int count = Math.min(partner.entries(), SWAPS_A_STEP / MOST_CANDIDATES);
        int first = count == partner.entries() ? 0 : random.nextInt(partner.entries() - count + 1);
        for (int at = -1; at < count; at++) {
            int entering = at < 0 ? NO_PIECE : partner.item(first + at);
            double[] use = at < 0 ? nothing : uses[entering];
            double gain = before - bin.penalty(use, uses[leaving]);
            if (gain > bestGain && entering != leaving) {
                gain -= partner.penalty(uses[leaving], use);
                if (gain > bestGain
                        && admission.allows(partner, leaving, entering)
                        && (at < 0 || admission.allows(bin, entering, leaving))) {
                    bestGain = gain;
                    bestPartner = partner;
                    bestLeaving = leaving;
                    bestEntering = entering;
                }
            }
        }
        return count + 1;
    }

    private void raiseWeights(WeightedBin bin) {
        for (int dimension = 0; dimension < nothing.length; dimension++) {
            if (bin.excess[dimension] > 0) {
                bin.weights[dimension] = Math.min(HEAVIEST_WEIGHT, bin.weights[dimension] * WEIGHT_GROWTH);
            }
        }
    }
}
