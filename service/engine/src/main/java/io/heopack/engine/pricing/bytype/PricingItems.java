package io.heopack.engine.pricing.bytype;

import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Prices;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The items of one type's knapsack, family by family. An item is some pieces of a class that a bin of the type may take, with their
 * value. A class that the type holds makes two: the pieces that would be kept, and further ones. It is reused from call to call.
 */
final class PricingItems {
    int size;
    final int[] item;
    final long[] value;
    final int[] copies;

    /** The family whose set-up the item needs; {@link Families#NONE} also if the bin starts with that set-up. */
    final int[] family;

    final long[] charge;
    private final Instance instance;
    private final Holdings holdings;

    /** For each type, the classes that it accepts. */
    private final int[][] classesOfType;

    /** For each class, its first position, if it has one. */
    private final int[] firstOfClass;

    PricingItems(Instance instance) {
        this.instance = instance;
        holdings = instance.holdings();
        item = new int[2 * instance.classCount()];
        value = new long[item.length];
        copies = new int[item.length];
        family = new int[item.length];
        charge = new long[item.length];
        firstOfClass = new int[instance.classCount()];
        int[] byFamily = IntStream.range(0, instance.classCount())
                .boxed()
                .sorted(Comparator.comparingInt(instance.families()::of))
                .mapToInt(Integer::intValue)
                .toArray();
        classesOfType = IntStream.range(0, instance.typeCount())
                .mapToObj(type -> Arrays.stream(byFamily)
                        .filter(each -> instance.rules().accepts(type, each))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Puts the pieces that the scope promises the type into the empty bin, and returns their value; {@link TypeCounts#UNUSABLE} if they do not fit. */
    long addPromised(Bin bin, Scope scope, Prices prices) {
        long sum = 0;
        for (Map.Entry<Integer, Ranges.Range> range :
                scope.ranges().contentsOf(bin.type()).entrySet()) {
            int each = range.getKey();
            int pieces = range.getValue().least();
            if (pieces > 0) {
                if (bin.fitting(each, Math.min(pieces, mostPieces(each, bin, scope))) < pieces) {
                    return TypeCounts.UNUSABLE;
                }
                int held = holdings.find(bin.type(), each);
                int kept = Math.min(pieces, holdings.quantity(held));
                sum += kept * prices.valueOf(each, bin.type(), held)
                        + (pieces - kept) * prices.valueOf(each, bin.type(), Holdings.NONE);
                sum -= bin.needsSetup(each)
                        ? prices.chargeOf(instance.families().of(each))
                        : 0;
                bin.change(each, pieces);
            }
        }
        return sum;
    }

    /** Lists what may join the bin, and returns the work. Unless it {@code wantsAll}, it passes over the pieces that add no value. */
    long load(Bin bin, Scope scope, Prices prices, boolean wantsAll) {
        size = 0;
        int type = bin.type();
        for (int each : classesOfType[type]) {
            int present = bin.quantityOf(each);
            int pieces = scope.demand()[each] == 0 ? 0 : bin.fitting(each, mostPieces(each, bin, scope) - present);
            firstOfClass[each] = size;
            if (pieces > 0) {
                int held = holdings.find(type, each);
                int kept = Math.max(0, Math.min(pieces, holdings.quantity(held) - present));
                int itsFamily = bin.needsSetup(each) ? instance.families().of(each) : Families.NONE;
                add(each, kept, prices.valueOf(each, type, held), itsFamily, prices.chargeOf(itsFamily), wantsAll);
                add(
                        each,
                        pieces - kept,
                        prices.valueOf(each, type, Holdings.NONE),
                        itsFamily,
                        prices.chargeOf(itsFamily),
                        wantsAll);
            }
        }
        return 100 + 40L * classesOfType[type].length;
    }

    /** Keeps only the pieces that a pattern can have without falling below the bound by {@code gap} or more. */
    void narrow(FractionalBound bound, long gap) {
        int kept = 0;
        for (int at = 0; at < size; at++) {
            long loss = -bound.surplusOf(at);
            int most = loss <= 0 ? copies[at] : (int) Math.min(copies[at], (gap - 1) / loss);
            firstOfClass[item[at]] = kept > 0 && item[kept - 1] == item[at] ? kept - 1 : kept;
            if (most > 0) {
                item[kept] = item[at];
                value[kept] = value[at];
                family[kept] = family[at];
                charge[kept] = charge[at];
                copies[kept++] = most;
            }
        }
        size = kept;
    }

    /** Takes the class out of the searches that follow. */
    void withdraw(int each) {
        for (int at = firstOfClass[each]; at < size && item[at] == each; at++) {
            copies[at] = 0;
        }
    }

    /** Whether the next item needs the same set-up. */
    boolean sharesSetupWithNext(int at) {
        return family[at] != Families.NONE && at + 1 < size && family[at + 1] == family[at];
    }

    private void add(int each, int pieces, long itsValue, int itsFamily, long itsCharge, boolean isWantedAnyway) {
        if (pieces > 0 && (itsValue > 0 || itsCharge < 0 || isWantedAnyway)) {
            item[size] = each;
            value[size] = itsValue;
            copies[size] = pieces;
            family[size] = itsFamily;
            charge[size++] = itsCharge;
        }
    }

    private static long mostPieces(int each, Bin bin, Scope scope) {
        return scope.ranges().mostPieces(each, bin.type(), scope.demand()[each]);
    }
}
