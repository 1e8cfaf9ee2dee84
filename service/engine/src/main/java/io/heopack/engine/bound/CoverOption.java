package io.heopack.engine.bound;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * One way to cover value: up to {@code count} times, it covers {@code value} for {@code cost}. It is a bin, or a piece
 * that is left out.
 */
public record CoverOption(long cost, long value, long count) {
    /** Leaving out up to {@code pieces[item]} of each optional class. */
    public static List<CoverOption> toLeaveOut(Instance instance, long[] pieces, IntToLongFunction valueOf) {
        ItemClasses itemClasses = instance.classes();
        if (!itemClasses.hasOptional()) {
            return List.of();
        }
        List<CoverOption> options = new ArrayList<>();
        for (int item = 0; item < pieces.length; item++) {
            if (pieces[item] > 0 && itemClasses.isOptional(item) && valueOf.applyAsLong(item) > 0) {
                options.add(new CoverOption(itemClasses.penalty(item), valueOf.applyAsLong(item), pieces[item]));
            }
        }
        return options;
    }
}
