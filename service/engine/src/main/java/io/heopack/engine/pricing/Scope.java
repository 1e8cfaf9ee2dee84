package io.heopack.engine.pricing;

import io.heopack.engine.model.Instance;
import java.util.List;
import java.util.function.Predicate;

/**
 * Which patterns count at a node of the search.
 *
 * @param demand the pieces left of each class; a live array
 *
 * @param rules what branching has decided
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scope(long[] demand, Ranges ranges, Waste waste, List<Predicate<Pattern>> rules) {
    /** All patterns of the instance. */
    public static Scope of(Instance instance) {
        return new Scope(
                instance.copyOfDemands(), Ranges.of(new SideConstraints(instance)), new Waste(Waste.ANY), List.of());
    }

    public boolean allows(Pattern pattern) {
        for (Predicate<Pattern> rule : rules) {
            if (!rule.test(pattern)) {
                return false;
            }
        }
        return true;
    }

    List<PairRule> pairRules() {
        return rules.stream()
                .filter(PairRule.class::isInstance)
                .map(PairRule.class::cast)
                .toList();
    }
}
