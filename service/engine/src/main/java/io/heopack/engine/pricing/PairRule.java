package io.heopack.engine.pricing;

import java.util.function.Predicate;

/** A bin that holds class {@code item} must also hold class {@code partner}, or must not. */
public record PairRule(int item, int partner, boolean together) implements Predicate<Pattern> {
    @Override
    public boolean test(Pattern pattern) {
        return pattern.quantityOf(item) == 0 || (pattern.quantityOf(partner) > 0) == together;
    }
}
