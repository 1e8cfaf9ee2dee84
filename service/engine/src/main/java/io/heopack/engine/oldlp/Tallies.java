package io.heopack.engine.oldlp;

import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.Zones;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The sums over a plan's bins that have rows in the LP, beside those of the classes. In the order of their numbers, they count the bins of each
 * type, all bins, those of each cost, those with each family, the pieces of a class in a zone, and the arrivals. Immutable.
 *
 * <p>The LP charges a move where a piece <em>arrives</em>: in a bin beyond what that holds, or left out. New pieces arrive too, which adds a
 * constant. In return, no column has a negative cost, and a bin that is emptied needs none.
 */
final class Tallies {
    static final int NONE = -1;
    private static final int MOST_COST_LEVELS = 12;
    private static final int MOST_FAMILIES = 120;

    final int count;
    /** The tallies before this one have a least value as well as a most, and may be branched on. */
    final int firstCapped;

    final int allBins;
    final int arrivals;
    /** What the LP's cost has more than a plan's. It is negative where a family that stays together is held in several bins. */
    final long extraCost;

    private final Instance instance;
    private final Holdings holdings;
    private final long[] costLevels;
    private final int firstLevel;
    private final int firstFamily;
    private final int[] firstZoneOfClass;
    private final long[] arrivalCosts;
    private final long[] arrivalMoves;

    Tallies(Instance instance) {
        this.instance = instance;
        holdings = instance.holdings();
        int types = instance.typeCount();
        long[] levels = IntStream.range(0, types)
                .mapToLong(instance::cost)
                .distinct()
                .sorted()
                .toArray();
        costLevels = levels.length > 1 && levels.length < Math.min(types, MOST_COST_LEVELS) ? levels : new long[0];
        allBins = types > 1 ? types : NONE;
        firstLevel = types > 1 ? types + 1 : types;
        firstFamily = firstLevel + costLevels.length;
        int families = instance.families().count();
        firstCapped = firstFamily + (families <= MOST_FAMILIES ? families : 0);
        firstZoneOfClass = new int[instance.classCount()];
        int next = firstCapped;
        for (int item = 0; item < firstZoneOfClass.length; item++) {
            firstZoneOfClass[item] = instance.side().zones().limits(item) ? next : NONE;
            next += instance.side().zones().limits(item)
                    ? instance.side().zones().count()
                    : 0;
        }
        arrivals = instance.side().moves().limit() == Long.MAX_VALUE ? NONE : next++;
        count = next;
        arrivalCosts = mostOfEachClass(holdings::savedCost);
        arrivalMoves = mostOfEachClass(holdings::savedMoves);
        extraCost = overAllPieces(arrivalCosts) - holdings.totalCost();
    }

    int rowCount() {
        return instance.classCount() + count + firstCapped;
    }

    int ofLevel(int type) {
        return costLevels.length == 0 ? NONE : firstLevel + Arrays.binarySearch(costLevels, instance.cost(type));
    }

    int ofFamily(int family) {
        return family == Families.NONE || firstCapped == firstFamily ? NONE : firstFamily + family;
    }

    int ofZone(int item, int type) {
        return firstZoneOfClass[item] == NONE
                ? NONE
                : firstZoneOfClass[item] + instance.side().zones().of(type);
    }

    boolean countsAFamily(int tally) {
        return tally >= firstFamily && tally < firstCapped;
    }

    /** The family that such a tally counts. */
    int familyOf(int tally) {
        return tally - firstFamily;
    }

    /** What a piece of the class costs where it arrives; or, given a held entry, where it is kept. */
    long costOfPiece(int item, int keptEntry) {
        return arrivalCosts[item] - (keptEntry == Holdings.NONE ? 0 : holdings.savedCost(keptEntry));
    }

    /** The same in arrivals. */
    long arrivalsOfPiece(int item, int keptEntry) {
        return arrivalMoves[item] - (keptEntry == Holdings.NONE ? 0 : holdings.savedMoves(keptEntry));
    }

    /** The most of each tally in any plan. */
    long[] mostAtTheRoot() {
        long[] most = new long[count];
        Arrays.setAll(most, tally -> tally < instance.typeCount() ? instance.stock(tally) : instance.pieces());
        Zones zones = instance.side().zones();
        for (int item = 0; item < firstZoneOfClass.length; item++) {
            if (zones.limits(item)) {
                Arrays.fill(most, firstZoneOfClass[item], firstZoneOfClass[item] + zones.count(), zones.perZone(item));
            }
        }
        if (arrivals != NONE) {
            most[arrivals] = instance.side().moves().limit() + overAllPieces(arrivalMoves) - holdings.totalMoves();
        }
        return most;
    }

    Column columnOf(Pattern pattern) {
        Map<Integer, Long> amounts = new TreeMap<>();
        long cost = pattern.cost(instance);
        for (int entry = 0; entry < pattern.entries(); entry++) {
            int item = pattern.item(entry);
            int held = pattern.isOmission() ? Holdings.NONE : holdings.find(pattern.type(), item);
            long kept = Math.min(pattern.quantity(entry), holdings.quantity(held));
            long arrived = pattern.quantity(entry) - kept;
            cost += kept * costOfPiece(item, held) + arrived * costOfPiece(item, Holdings.NONE);
            amounts.merge(
                    arrivals,
                    kept * arrivalsOfPiece(item, held) + arrived * arrivalsOfPiece(item, Holdings.NONE),
                    Long::sum);
        }
        cost += pattern.isOmission() ? 0 : countBin(pattern, amounts);
        amounts.remove(NONE);
        amounts.values().removeIf(amount -> amount == 0);
        return new Column(
                pattern,
                cost,
                amounts.keySet().stream().mapToInt(Integer::intValue).toArray(),
                amounts.values().stream().mapToLong(Long::longValue).toArray());
    }

    /** Adds what a bin of the pattern counts for, and returns the cost of its set-ups. */
    private long countBin(Pattern pattern, Map<Integer, Long> amounts) {
        Families families = instance.families();
        IntStream.of(pattern.type(), allBins, ofLevel(pattern.type())).forEach(tally -> amounts.put(tally, 1L));

        for (int entry = 0; entry < pattern.entries(); entry++) {
            int family = families.of(pattern.item(entry));

            amounts.put(ofFamily(family), 1L);
            amounts.put(ofZone(pattern.item(entry), pattern.type()), (long) pattern.quantity(entry));
        }
        return pattern.setupCost(instance);
    }

    private long[] mostOfEachClass(IntToLongFunction ofEntry) {
        long[] most = new long[instance.classCount()];
        for (int entry = 0; entry < holdings.entryCount(); entry++) {
            most[holdings.item(entry)] = Math.max(most[holdings.item(entry)], ofEntry.applyAsLong(entry));
        }
        return most;
    }

    private long overAllPieces(long[] ofPiece) {
        return IntStream.range(0, ofPiece.length)
                .mapToLong(item -> ofPiece[item] * instance.demand(item))
                .sum();
    }
}
