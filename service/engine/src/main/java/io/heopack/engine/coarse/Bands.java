package io.heopack.engine.coarse;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Stock;
import java.util.Arrays;

/** The classes that have pieces left, cut into bands of equal width by weight. Bands are numbered from the heaviest. */
final class Bands {
    private final Instance instance;
    private final long width;
    private final int[] start;
    private final long[] pieces;
    private final long[] totalWeight;
    private int count;

    Bands(Instance instance, long[] left, int wanted, WorkBudget budget) {
        this.instance = instance;
        long heaviest = instance.weight(0);
        width = (heaviest - instance.weight(left.length - 1)) / wanted + 1;
        start = new int[wanted + 1];
        pieces = new long[wanted];
        totalWeight = new long[wanted];
        long floor = Long.MAX_VALUE;
        for (int item = 0; item < left.length; item++) {
            long weight = instance.weight(item);
            if (left[item] > 0) {
                if (weight < floor) {
                    floor = heaviest - ((heaviest - weight) / width + 1) * width + 1;
                    start[count++] = item;
                }
                pieces[count - 1] += left[item];
                totalWeight[count - 1] += left[item] * weight;
                start[count] = item + 1;
            }
        }
        budget.spend(3L * left.length);
    }

    long width() {
        return width;
    }

    /** The band's first class. */
    int start(int band) {
        return start[band];
    }

    /** One past the band's last class. */
    int end(int band) {
        return start[band + 1];
    }

    long meanWeight(int band) {
        return totalWeight[band] / pieces[band];
    }

    /** Each band as one size, its mean: the best likeness of the problem. Band b is its class b. */
    Instance atMeanWeights(Stock stock) {
        long[] means = new long[count];
        Arrays.setAll(means, this::meanWeight);
        return instance.with(
                means, Arrays.copyOf(pieces, count), instance.types().withStocks(stock::left));
    }
}
