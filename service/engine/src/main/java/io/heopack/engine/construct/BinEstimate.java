package io.heopack.engine.construct;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Stock;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Estimates from totals how many bins some pieces need. */
final class BinEstimate {
    private final Instance instance;
    private final double[] totals;
    private double pieces;

    /** The most bins that one class is spread over by its limit. */
    private double spread;

    BinEstimate(Instance instance) {
        this.instance = instance;
        totals = new double[instance.classes().resources()];
    }

    void add(int item, long count) {
        for (int resource = 0; resource < totals.length; resource++) {
            totals[resource] += (double) instance.classes().use(resource, item) * count;
        }
        pieces += count;
        spread = Math.max(spread, (double) count / instance.classes().perBin(item));
    }

    /** The bins that the pieces need if all are of this type, as a fraction. It is infinite if the type lacks a resource. */
    double binsOf(int type) {
        double bins = Math.max(spread, pieces / instance.maxItems());
        for (int resource = 0; resource < totals.length; resource++) {
            bins = totals[resource] == 0
                    ? bins
                    : Math.max(bins, totals[resource] / instance.types().limit(resource, type));
        }
        return bins;
    }

    /** How many bins of each type to open: of the type that would be cheapest alone while its stock lasts, then of the next. */
    long[] cheapestBins(Stock stock, IntPredicate eligible) {
        long[] counts = new long[instance.typeCount()];
        double shareLeft = 1;
        for (int type : IntStream.range(0, counts.length)
                .filter(type -> stock.left(type) > 0 && binsOf(type) <= pieces && eligible.test(type))
                .boxed()
                .sorted(Comparator.comparingDouble(type -> Math.ceil(binsOf(type)) * instance.cost(type)))
                .toList()) {
            counts[type] = Math.min(stock.left(type), (long) Math.ceil(shareLeft * binsOf(type)));
            shareLeft -= counts[type] / binsOf(type);
            if (counts[type] < stock.left(type) || shareLeft <= 0) {
                break;
            }
        }
        return counts;
    }
}
