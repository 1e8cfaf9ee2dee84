package io.heopack.engine.balance;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.load.Measure;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Bounds on the heaviest load, from the uses, the set-ups and the limit on items. */
final class LoadBounds {
    private static final int MOST_PREFIXES = 2_048;

    /** Plain, so its weights are the sizes. */
    private final Instance sizes;

    private final long bins;
    /** The pieces and their weight in all classes before each. */
    private final long[] piecesBefore;

    private final long[] weightBefore;

    private LoadBounds(Instance sizes, long bins) {
        this.sizes = sizes;
        this.bins = bins;
        piecesBefore = new long[sizes.classCount() + 1];
        weightBefore = new long[piecesBefore.length];
        for (int item = 0; item < sizes.classCount(); item++) {
            piecesBefore[item + 1] = piecesBefore[item] + sizes.demand(item);
            weightBefore[item + 1] = weightBefore[item] + sizes.demand(item) * sizes.weight(item);
        }
    }

    /** At that load or a higher one, each piece fits some type. It is above the largest load if there is no plan. */
    static long of(Instance instance, WorkBudget budget) {
        long bins = IntStream.range(0, instance.typeCount())
                .mapToLong(instance::stock)
                .sum();
        if (instance.pieces() > Saturating.multiply(bins, instance.maxItems())) {
            return Incumbent.INFINITE;
        }
        long bound = instance.loads().least();
        for (Measure measure :
                instance.pieces() == 0 ? List.<Measure>of() : instance.loads().measures()) {
            bound = Math.max(bound, byRoom(instance, measure, budget));
            if (instance.typeCount() == 1) {
                Instance sizes = instance.isPlain() ? instance : instance.projection(measure.resource(), budget);
                long unit = instance.isPlain() ? 1 : sizes.units().size();
                bound = Math.max(bound, measure.loadOf(0, unit * new LoadBounds(sizes, bins).inEqualBins()));
            }
        }
        return bound;
    }

    /** The least load at which the stock holds the total use with its set-ups, and each piece has a type that takes it. */
    private static long byRoom(Instance instance, Measure measure, WorkBudget budget) {
        int resource = measure.resource();
        long total = IntStream.range(0, resource == 0 ? instance.families().count() : 0)
                        .mapToLong(instance.families()::setupSize)
                        .sum()
                + IntStream.range(0, instance.classCount())
                        .mapToLong(item -> instance.classes().use(resource, item) * instance.demand(item))
                        .sum();
        long low = 0;
        for (int item = 0;
                item < instance.classCount() && low <= instance.loads().largest();
                item++) {
            low = leastLoadFor(item, low, instance, measure, budget);
        }
        for (long high = instance.loads().largest() + 1; low < high; budget.spend(10L * instance.typeCount())) {
            long load = low + (high - low) / 2;
            long room = IntStream.range(0, instance.typeCount())
                    .mapToLong(type -> Saturating.multiply(
                            instance.stock(type),
                            Math.max(0, Math.min(instance.types().limit(resource, type), measure.limitAt(type, load)))))
                    .reduce(0, Saturating::add);
            high = room >= total ? load : high;
            low = room >= total ? low : load + 1;
        }
        return low;
    }

    /** The least load, from {@code known} on, at which some type takes a piece of the class. */
    private static long leastLoadFor(int item, long known, Instance instance, Measure measure, WorkBudget budget) {
        long use = measure.resource() == 0
                ? instance.sizeAlone(item)
                : instance.classes().use(measure.resource(), item);
        long[] least = {Incumbent.INFINITE};
        IntPredicate takesItAlready = type -> {
            least[0] = instance.stock(type) == 0 ? least[0] : Math.min(least[0], measure.loadOf(type, use));
            return least[0] <= known;
        };
        boolean fits = (instance.rules().accepts(0, item) && takesItAlready.test(0))
                || instance.rules().anyTypeFor(item, takesItAlready, budget) >= 0;
        return fits ? known : least[0];
    }

    /** The mean load, the largest piece with what the item limit forces on its bin, and the fullest bins. */
    private long inEqualBins() {
        long pieces = sizes.pieces();
        long companions = Math.max(0, pieces - 1 - Saturating.multiply(bins - 1, sizes.maxItems()));
        long bound = sizes.weight(0) + weightBetween(pieces - companions, pieces);
        bound = Math.max(bound, Saturating.divideUp(sizes.totalWeight(), bins));
        for (int item = sizes.classCount(); item > 0; item -= 1 + sizes.classCount() / MOST_PREFIXES) {
            bound = Math.max(bound, ofFullestBins(piecesBefore[item]));
        }
        for (long each = 1; each <= MOST_PREFIXES && each * bins < pieces; each++) {
            bound = Math.max(bound, ofFullestBins(each * bins + 1));
        }
        return bound;
    }

    /** If the heaviest pieces are q for each bin and r more, some r bins hold r(q + 1) of them. */
    private long ofFullestBins(long heaviest) {
        long fullest = heaviest % bins == 0 ? bins : heaviest % bins;
        long held = fullest * Saturating.divideUp(heaviest, bins);
        return Saturating.divideUp(weightBetween(heaviest - held, heaviest), fullest);
    }

    /** The weight of the pieces between these ranks, where the heaviest piece has rank 0. */
    private long weightBetween(long from, long to) {
        return weightOfHeaviest(to) - weightOfHeaviest(from);
    }

    private long weightOfHeaviest(long pieces) {
        int found = Arrays.binarySearch(piecesBefore, pieces);
        int item = found >= 0 ? found : -found - 2;
        return weightBefore[item] + (found >= 0 ? 0 : (pieces - piecesBefore[item]) * sizes.weight(item));
    }
}
