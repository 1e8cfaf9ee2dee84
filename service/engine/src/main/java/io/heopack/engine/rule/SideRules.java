package io.heopack.engine.rule;

import io.heopack.engine.support.Divisors;
import java.util.ArrayList;
import java.util.List;

/**
 * The rules that make a bin's cost or room depend on what it holds, or that tie bins together.
 *
 * @param areContradictory whether presolve has found that no plan can keep them
 */
public record SideRules(Families families, Moves moves, Zones zones, boolean areContradictory) {
    public static final SideRules NONE = new SideRules(Families.EMPTY, Moves.NONE, Zones.NONE, false);

    public boolean isEmpty() {
        return families.count() == 0 && !moves.binds() && !zones.binds() && !areContradictory;
    }

    /** The linking rules that can bind. */
    public List<LinkingRule> linking() {
        List<LinkingRule> rules = new ArrayList<>();
        if (moves.binds()) {
            rules.add(moves);
        }
        if (zones.binds()) {
            rules.add(zones);
        }
        return rules;
    }

    /** For classes that are numbered by their positions among these. The linking rules need all pieces and all types. */
    public SideRules among(int[] items) {
        return new SideRules(families.among(items), moves.among(items), zones.among(items), areContradictory);
    }

    /** Only the rules of a single bin, which hold for any part of a plan. */
    public SideRules withoutLinks() {
        return new SideRules(families, Moves.NONE, Zones.NONE, false);
    }

    /** Divides its costs and those given by their greatest common divisor, in place, and returns that. */
    public long divideCostsByGcd(long[] binCosts, long[] penalties) {
        return Divisors.divideByGcd(binCosts, penalties, families.setupCosts, moves.holdings().savedCosts);
    }

    /** The same for sizes. */
    public long divideSizesByGcd(long[] sizes) {
        return Divisors.divideByGcd(sizes, families.setupSizes);
    }

    /** The same rules, where each cost is multiplied and each move costs {@code perMove} more. */
    public SideRules countingMoves(long factor, long perMove) {
        return new SideRules(
                families.withCostsTimes(factor), moves.countingMoves(factor, perMove), zones, areContradictory);
    }
}
