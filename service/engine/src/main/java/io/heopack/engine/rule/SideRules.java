package io.heopack.engine.rule;

import io.heopack.engine.support.Divisors;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The rules that make a bin's cost or room depend on what it holds, or that tie bins together.
 *
 * @param further the linking rules beside the moves. Those that cannot bind are dropped
 * @param areContradictory whether presolve has found that no plan can keep them
 */
public record SideRules(Families families, Moves moves, List<LinkingRule> further, boolean areContradictory) {
    public static final SideRules NONE = new SideRules(Families.EMPTY, Moves.NONE, List.of(), false);

    public SideRules {
        further = further.stream().filter(LinkingRule::binds).toList();
    }

    public boolean isEmpty() {
        return families.count() == 0 && !moves.binds() && further.isEmpty() && !areContradictory;
    }

    /** The linking rules that can bind. */
    public List<LinkingRule> linking() {
        return moves.binds() ? Stream.concat(Stream.of(moves), further.stream()).toList() : further;
    }

    /** The linking rule of that kind, if it can bind. */
    public <T extends LinkingRule> Optional<T> find(Class<T> kind) {
        return further.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    public Zones zones() {
        return find(Zones.class).orElse(Zones.NONE);
    }

    /** For classes that are numbered by their positions among these. The linking rules need all pieces and all types. */
    public SideRules among(int[] items) {
        return new SideRules(
                families.among(items),
                moves.among(items),
                further.stream().map(rule -> rule.among(items)).toList(),
                areContradictory);
    }

    /** Only the rules of a single bin, which hold for any part of a plan. */
    public SideRules withoutLinks() {
        return new SideRules(families, Moves.NONE, List.of(), false);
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
                families.withCostsTimes(factor), moves.countingMoves(factor, perMove), further, areContradictory);
    }
}
