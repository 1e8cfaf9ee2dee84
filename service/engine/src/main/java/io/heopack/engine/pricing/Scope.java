package io.heopack.engine.pricing;

import io.heopack.engine.bound.TypeCounts;
import java.util.function.Predicate;

/**
 * Which patterns count at a node of the search.
 *
 * @param demand the pieces left of each class; a live array
 * @param counts the bins left of each type
 * @param mostWaste no bin of a better plan has more room left; a pricer may ignore it
 * @param rule what branching has decided
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scope(long[] demand, TypeCounts counts, long mostWaste, Predicate<Pattern> rule) {}
