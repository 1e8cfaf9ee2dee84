package io.heopack.engine.bound;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.Saturating;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** What each family needs in every plan, whatever the other families do. */
public final class FamilyBounds {
    private FamilyBounds() {}

    /** The pieces of one family and one group that must be packed. */
    private static final class Part {
        long size;
        long pieces;
        long binsOfOneClass;
    }

    /** For each family, the fewest bins that it is spread over. Pieces that may be left out need none. */
    public static long[] bins(Instance instance) {
        return IntStream.range(0, instance.families().count())
                .mapToLong(family -> binsOf(instance, family))
                .toArray();
    }

    /**
     * For each class, a part of its penalty that every plan pays for each piece. A family that may be left out whole shares one set-up among its
     * pieces: those that are left out pay their shares within their penalties, and a set-up pays those of all others.
     */
    static long[] sharesOfSetups(Instance instance, long[] binsOfFamily) {
        Families families = instance.families();
        ItemClasses itemClasses = instance.classes();
        long[] shares = new long[instance.classCount()];
        for (int family = 0; family < families.count() && itemClasses.hasOptional(); family++) {
            if (binsOfFamily[family] == 0) {
                long penalties = families.classesOf(family)
                        .mapToLong(item -> Saturating.multiply(itemClasses.penalty(item), instance.demand(item)))
                        .reduce(0, Saturating::add);
                long shared = penalties == Long.MAX_VALUE ? 0 : Math.min(penalties, families.setupCost(family));
                families.classesOf(family)
                        .forEach(item -> shares[item] =
                                Saturating.scaleDown(itemClasses.penalty(item), shared, Math.max(1, penalties)));
            }
        }
        return shares;
    }

    /** Groups share no bin, so their bins add up. */
    private static long binsOf(Instance instance, int family) {
        Families families = instance.families();
        Map<Integer, Part> parts = new HashMap<>();
        for (int item : families.classesOf(family).toArray()) {
            if (!instance.classes().isOptional(item)) {
                Part part = parts.computeIfAbsent(instance.classes().group(item), unused -> new Part());
                part.size += instance.classes().size(item) * instance.demand(item);
                part.pieces += instance.demand(item);
                part.binsOfOneClass = Math.max(part.binsOfOneClass, instance.binsAlone(item));
            }
        }
        long room = Math.max(1, instance.types().largestLimit(0) - families.setupSize(family));
        long bins = 0;
        for (Part part : parts.values()) {
            long byTotals = Math.max(
                    Saturating.divideUp(part.size, room), Saturating.divideUp(part.pieces, instance.maxItems()));
            bins += Math.max(part.binsOfOneClass, byTotals);
        }
        return bins;
    }
}
