package io.heopack.engine.pricing;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The patterns of two or three pieces that waste next to nothing. Where a plan can waste no more, it is mostly these. */
public final class ShortPatterns {
    private ShortPatterns() {}

    /** For a plain instance of one type; none if there are more than {@code most}. */
    public static List<Pattern> within(long waste, int most, Instance instance, WorkBudget budget) {
        List<Pattern> found = new ArrayList<>();
        int classes = instance.classCount();
        for (int first = 0; first < classes && found.size() <= most; first++) {
            int lightest = classes - 1;
            for (int second = first; second < classes && instance.maxItems() > 1; second++) {
                long room = instance.capacity(0) - instance.weight(first) - instance.weight(second);
                if (room >= 0 && room <= waste) {
                    addIfAvailable(found, instance, first, second);
                }
                while (lightest >= second && instance.weight(lightest) < room - waste) {
                    lightest--;
                }
                for (int third = lightest;
                        third >= second && instance.weight(third) <= room && instance.maxItems() > 2;
                        third--) {
                    addIfAvailable(found, instance, first, second, third);
                }
            }
            budget.spend(4L * classes);
        }
        return found.size() <= most ? found : List.of();
    }

    private static void addIfAvailable(List<Pattern> found, Instance instance, int... pieces) {
        int[] items = new int[pieces.length];
        int[] quantities = new int[pieces.length];
        int entries = 0;
        for (int item : pieces) {
            entries += entries > 0 && items[entries - 1] == item ? 0 : 1;
            items[entries - 1] = item;
            if (++quantities[entries - 1] > instance.demand(item)) {
                return;
            }
        }
        found.add(new Pattern(instance, 0, Arrays.copyOf(items, entries), Arrays.copyOf(quantities, entries)));
    }
}
