package io.heopack.engine.presolve;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import io.heopack.engine.load.FairShare;
import io.heopack.engine.load.Measure;
import io.heopack.engine.model.FurtherResources;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.LoadScale;
import io.heopack.engine.model.ScaleFactors;
import io.heopack.engine.support.Ratio;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the instance of a balance the scale of its loads. */
final class Balances {
    private Balances() {}

    /** {@code types} are the problem's numbers for the instance's types. */
    static Instance of(Problem problem, int[] types, Instance grouped) {
        long unit = grouped.units().size();
        if (!problem.balanced().isEmpty()) {
            return grouped.measuredIn(new ScaleFactors(unit, 1, 0), byFairShares(problem, types, grouped));
        }
        List<BinType> chosen =
                Arrays.stream(types).mapToObj(problem.binTypes()::get).toList();
        long[] overheads =
                chosen.stream().mapToLong(type -> type.trim() - problem.kerf()).toArray();
        if (chosen.size() == 1 && problem.evenEnough() == 0) {
            // Equal bins can count in the unit of the sizes, so that every cost is a load that a bin can have.
            Measure size = new Measure(0, 1, new long[1], new Ratio[] {Ratio.ONE});
            return grouped.measuredIn(
                    new ScaleFactors(unit, unit, grouped.pieces() == 0 ? 0 : overheads[0]),
                    new LoadScale(List.of(size), 0, grouped.types().limit(0, 0)));
        }
        long largest = chosen.stream().mapToLong(BinType::capacity).max().orElseThrow();
        Map<Long, Ratio> byCapacity = new HashMap<>();
        Ratio[] ratios = chosen.stream()
                .map(type -> byCapacity.computeIfAbsent(type.capacity(), capacity -> Ratio.of(largest, capacity)))
                .toArray(Ratio[]::new);
        return grouped.measuredIn(
                new ScaleFactors(unit, 1, 0),
                new LoadScale(
                        List.of(new Measure(0, unit, overheads, ratios)),
                        problem.evenEnough(),
                        Math.max(largest, problem.evenEnough())));
    }

    private static LoadScale byFairShares(Problem problem, int[] types, Instance grouped) {
        FurtherResources further = new FurtherResources(problem);
        List<Measure> measures = new ArrayList<>();
        long largest = problem.evenEnough();
        for (String name : problem.balanced()) {
            FairShare share = FairShare.of(problem, name);
            int resource = further.numberOfBalanced(name);
            long unit = resource == 0 ? grouped.units().size() : 1;
            Measure measure = new Measure(resource, unit, new long[types.length], ratiosOf(share, types));
            measures.add(measure);
            for (int type = 0; type < types.length; type++) {
                largest = Math.max(
                        largest,
                        measure.loadOf(type, Math.min(grouped.types().limit(resource, type), share.total() / unit)));
            }
        }
        return new LoadScale(List.copyOf(measures), problem.evenEnough(), largest);
    }

    /** A type that has none of the resource uses none, so any ratio serves there. So does any where no bin in stock has some. */
    private static Ratio[] ratiosOf(FairShare share, int[] types) {
        BigInteger scale = share.allLimits().max(BigInteger.ONE).multiply(BigInteger.valueOf(FairShare.EVEN));
        Map<Long, Ratio> byLimit = new HashMap<>(Map.of(0L, Ratio.ONE));
        return Arrays.stream(types)
                .mapToObj(type -> byLimit.computeIfAbsent(
                        share.limit(type),
                        limit -> new Ratio(
                                scale, BigInteger.valueOf(limit).multiply(BigInteger.valueOf(share.total())))))
                .toArray(Ratio[]::new);
    }
}
