package io.heopack.engine.model;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each resource and each amount of room, the classes that may fit, as bits. Room is counted in steps and rounded
 * up, so no class is missed, and one that is found must still be checked.
 */
public final class FitSets {
    private static final int STEP_BITS = 9;

    /** The sets, indexed by resource and then by step. */
    private final long[][][] sets;

    private final int[] stepShift;
    private final ItemClasses itemClasses;

    /** The sets are empty until {@link #assign}. */
    public FitSets(Instance instance) {
        itemClasses = instance.classes();
        stepShift = new int[itemClasses.resources()];
        sets = new long[stepShift.length][][];
        for (int resource = 0; resource < sets.length; resource++) {
            long limit = instance.types().largestLimit(resource);
            stepShift[resource] = Math.max(0, Long.SIZE - STEP_BITS - Long.numberOfLeadingZeros(limit));
            sets[resource] = new long[(int) (limit >> stepShift[resource]) + 1][Bits.words(instance.classCount())];
        }
    }

    /** Lets bit i stand for the class {@code items[i]}. */
    public void assign(int[] items, WorkBudget budget) {
        for (int resource = 0; resource < sets.length; resource++) {
            long[][] bySteps = sets[resource];
            for (long[] set : bySteps) {
                Arrays.fill(set, 0);
            }
            for (int bit = 0; bit < items.length; bit++) {
                Bits.add(bySteps[(int) (itemClasses.use(resource, items[bit]) >> stepShift[resource])], bit);
            }
            for (int step = 1; step < bySteps.length; step++) {
                for (int word = 0; word < Bits.words(items.length); word++) {
                    bySteps[step][word] |= bySteps[step - 1][word];
                }
            }
            budget.spend(bySteps.length * (Bits.words(items.length) + 10L));
        }
    }

    /** The classes that may use no more than the room. The set is not a copy. */
    public long[] within(int resource, long room) {
        return sets[resource][(int) (room >> stepShift[resource])];
    }

    /** Some classes that surely use less than the amount, or null if there are none. The set is not a copy. */
    public long @Nullable [] below(int resource, long amount) {
        long step = (Math.max(0, amount) >> stepShift[resource]) - 1;
        return step < 0 ? null : sets[resource][(int) step];
    }
}
