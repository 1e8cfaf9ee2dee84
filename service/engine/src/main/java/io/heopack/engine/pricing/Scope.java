package io.heopack.engine.pricing;

import io.heopack.engine.bound.TypeCounts;
import java.util.List;
import java.util.function.Predicate;

/**
 * Which patterns count at a node of the search.
 *
 * @param demand the pieces left of each class; a live array
 * @param counts the bins left of each type
 * @param rules what branching has decided
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scope(long[] demand, TypeCounts counts, Waste waste, List<Predicate<Pattern>> rules) {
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
