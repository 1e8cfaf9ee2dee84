package io.heopack.engine.bound;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Families;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ways to spread each family over bins. A part is what one bin has of a family, and only its size counts, set-up included.
 * A class without a family counts as a family of one piece, as often as it has pieces. Pieces that may be left out are ignored.
 */
final class Partitions {
    private static final int MOST_PIECES_A_FAMILY = 12;
    private static final int MOST_PARTITIONS = 20_000;

    /** A family, with each of its partitions as the ascending sizes of the parts. */
    record Choice(long times, long setupCost, List<List<Integer>> partitions) {}

    private final Instance instance;
    private final Families families;
    private final WorkBudget budget;
    private int listed;

    private Partitions(Instance instance, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        families = instance.families();
    }

    static boolean areFew(Instance instance) {
        Families families = instance.families();
        return families.count() > 0
                && IntStream.range(0, families.count())
                        .allMatch(family -> families.classesOf(family)
                                        .mapToLong(instance::demand)
                                        .sum()
                                <= MOST_PIECES_A_FAMILY);
    }

    /** Null if there are too many. Every piece must fit the largest bin with its set-up, and that capacity an int. */
    static @Nullable List<Choice> of(Instance instance, WorkBudget budget) {
        return new Partitions(instance, budget).list();
    }

    private @Nullable List<Choice> list() {
        List<Choice> choices = new ArrayList<>();
        for (int item : families.classesOf(Families.NONE).toArray()) {
            if (!instance.classes().isOptional(item)) {
                choices.add(new Choice(instance.demand(item), 0, List.of(List.of((int)
                        instance.classes().size(item)))));
            }
        }
        for (int family = 0; family < families.count() && listed <= MOST_PARTITIONS; family++) {
            choices.add(new Choice(1, families.setupCost(family), partitionsOf(family)));
        }
        return listed <= MOST_PARTITIONS ? choices : null;
    }

    private List<List<Integer>> partitionsOf(int family) {
        Set<List<Integer>> partitions = Set.of(List.of());
        for (int item : families.classesOf(family).toArray()) {
            long pieces = instance.classes().isOptional(item) ? 0 : instance.demand(item);
            for (long piece = 0; piece < pieces && listed + partitions.size() <= MOST_PARTITIONS; piece++) {
                partitions =
                        withPiece(partitions, (int) instance.classes().size(item), (int) families.setupSize(family));
            }
        }
        listed += partitions.size();
        return List.copyOf(partitions);
    }

    /** The piece joins a part or starts one.  */
    private Set<List<Integer>> withPiece(Set<List<Integer>> partitions, int size, int setupSize) {
        Set<List<Integer>> longer = new LinkedHashSet<>();
        for (List<Integer> parts : partitions) {
            longer.add(replaced(parts, parts.size(), setupSize + size));
            for (int at = 0;
                    at < parts.size()
                            && parts.get(at) + size <= instance.types().largestLimit(0);
                    at++) {
                longer.add(replaced(parts, at, parts.get(at) + size));
            }
            budget.spend(150L * (1 + parts.size()));
        }
        return longer;
    }

    /** The place after the last adds a part. */
    private static List<Integer> replaced(List<Integer> parts, int at, int size) {
        List<Integer> changed = new ArrayList<>(parts);
        if (at < parts.size()) {
            changed.set(at, size);
        } else {
            changed.add(size);
        }
        changed.sort(null);
        return changed;
    }
}
