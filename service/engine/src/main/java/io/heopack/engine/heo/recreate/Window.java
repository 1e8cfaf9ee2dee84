package io.heopack.engine.heo.recreate;

import io.heopack.engine.model.Rules;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.IndexSet;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The bins that one move takes pieces out of, and the classes of those pieces. */
final class Window {

    final IndexSet freed;
    private final Placement placement;
    private final Families families;
    private final SplittableRandom random;
    private final List<PlacedBin> bins = new ArrayList<>();

    private long work;

    Window(Placement placement, SplittableRandom random) {
        this.placement = placement;
        this.random = random;
        families = placement.instance.families();
        freed = new IndexSet(placement.instance.classCount());
    }

    void clear() {
        bins.clear();
        freed.clear();
    }

    int size() {
        return bins.size();
    }

    PlacedBin get(int at) {
        return bins.get(at);
    }

    /** One of these equal bins, on its own; null if too many have been split. */
    @Nullable
    PlacedBin single(PlacedBin equal) {
        work += equal.count() == 1 ? 0 : 200 + 40L * equal.entries();
        return placement.single(equal);
    }

    /** Adds one of these equal bins, and returns it; null if it is in the window already, or cannot be had. */
    @Nullable
    PlacedBin add(@Nullable PlacedBin equal) {
        PlacedBin bin = equal == null || bins.contains(equal) ? null : single(equal);
        if (bin != null) {
            bins.add(bin);
        }
        return bin;
    }

    /** A bin of one of the few types that take the class, which may be empty; or one with a piece of its family. Null if none is found at once. */
    @Nullable
    PlacedBin relativeOf(int item) {
        Rules rules = placement.instance.rules();
        if (rules.isConfined(item) && (families.of(item) == Families.NONE || random.nextBoolean())) {
            int type = rules.nextEligible(item, random.nextInt(placement.instance.typeCount()));
            type = type >= 0 ? type : rules.nextEligible(item, 0);
            return type < 0 ? null : placement.existingBin(type);
        }
        int family = families.of(item);
        return placement.someBinOf(family == Families.NONE ? item : families.anyClassOf(family, random));
    }

    /** Takes out up to that many pieces of the class, but no pinned one. */
    void free(PlacedBin bin, int item, int most) {
        int pieces = Math.min(most, placement.removable(bin, item));
        if (pieces > 0) {
            placement.change(bin, item, -pieces);
            freed.set(item, true);
        }
        work += 150;
    }

    /** Takes out all pieces of the classes that pass the test. */
    void freeAll(PlacedBin bin, IntPredicate test) {
        // An entry that is removed gives its place to the last one, which has been looked at.
        for (int entry = bin.entries() - 1; entry >= 0; entry--) {
            if (test.test(bin.item(entry))) {
                free(bin, bin.item(entry), Integer.MAX_VALUE);
            }
        }
        work += 5L * bin.entries();
    }

    void freeFamilyOf(PlacedBin bin, int member) {
        freeAll(bin, item -> families.of(item) == families.of(member));
    }

    /** The work since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }
}
