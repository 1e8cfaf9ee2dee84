package io.heopack.engine.balance;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.load.Measure;
import io.heopack.engine.rule.Zones;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The bound of the LP in which pieces may be split between bins, by Lagrangian relaxation. A <em>cell</em> is one measure of one type. Give the cells weights that add up to 1. The heaviest
 * load is at least the weighted mean of the loads. With a price on moves besides, that mean is least when each class takes its {@link CheapestPlaces}, whatever the other
 * classes do. Any weights give a bound, and the volume algorithm (Barahona and Anbil) looks for the best.
 */
final class FractionalLp extends SearchComponent implements Subsolver {

    /** A bound is lowered by this part of all that was added up for it. That is far more than doubles lose in some millions of sums. */
    private static final double MARGIN = 1e-8;

    /** The weight of the latest subgradient in the direction. */
    private static final double MIXING = 0.05;

    private static final double LONGEST_STEP = 0.5;
    private static final double SHORTEST_STEP = 1e-4;
    private static final int MISSES_FOR_A_SHORTER_STEP = 10;

    /** At first a move costs this many mean pieces, so that most stay. With free moves all places would tie, and no single step would gain. */
    private static final double FIRST_PRICE_OF_A_MOVE = 3;

    private static final double CLASSES_PER_PROMISE = 16;

    private final List<Measure> measures;
    private final int cells;
    private final CheapestPlaces places;

    /** The mean load that one unit of use adds to the bins of each cell. It is 0 where they can hold none. */
    private final double[] slopes;

    /** So many moves count as much as a load of the size of the bound, which keeps the two kinds of step alike. It is 0 if moves are not limited. */
    private final double movesPerLoad;

    /** Types that nothing tells apart keep equal weights. Otherwise each round would put all their pieces into the one that is a little cheaper. */
    private final Collection<List<Integer>> alikeTypes;

    /** The best weights so far. After the cells comes the weight of the limit on moves. */
    private double[] centre;

    private final double[] direction;
    private double best = Double.NEGATIVE_INFINITY;
    private double step = LONGEST_STEP;
    private int misses;
    private long rounds;
    private long workOfARound;

    FractionalLp(SearchContext context) {
        super(context);
        measures = instance.loads().measures();
        cells = instance.typeCount() * measures.size();
        places = new CheapestPlaces(instance, budget);
        slopes = IntStream.range(0, cells).mapToDouble(this::slopeOf).toArray();
        long limit = instance.side().moves().limit();
        movesPerLoad =
                limit == Long.MAX_VALUE ? 0 : Math.sqrt((limit + 1.0) * instance.pieces() / instance.typeCount());
        direction = new double[cells + 1];
        alikeTypes = alikeTypes();
        centre = firstWeights();
        workOfARound = 10L * instance.classCount() * instance.typeCount();
    }

    @Override
    public boolean advance(long work) {
        for (long until = Saturating.add(budget.work(), work);
                budget.work() < until && step > SHORTEST_STEP;
                rounds++) {
            budget.iterate();
            long before = budget.work();
            tryWeights(nextWeights());
            workOfARound = budget.work() - before;
        }
        return step > SHORTEST_STEP;
    }

    /** It aims at the best plan's cost. It needs a few hundred rounds, and so takes a good part of the work where those are short. */
    @Override
    public double promise() {
        return incumbent.best() == null ? 0 : Math.max(1, instance.classCount() / CLASSES_PER_PROMISE);
    }

    @Override
    public long leastTurn() {
        return workOfARound;
    }

    private double slopeOf(int cell) {
        int type = cell / measures.size();
        Measure measure = measures.get(cell % measures.size());
        return instance.stock(type) == 0 || instance.types().limit(measure.resource(), type) == 0
                ? 0
                : measure.slope(type) / instance.stock(type);
    }

    private Collection<List<Integer>> alikeTypes() {
        int[] shapes = instance.rules().shapes();
        Zones zones = instance.side().zones();
        return IntStream.range(0, shapes.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        type -> List.of(
                                shapes[type],
                                zones.binds() ? zones.of(type) : 0,
                                instance.stock(type),
                                instance.holdings().hasPins(type)
                                                || (movesPerLoad > 0
                                                        && instance.holdings().holdsAny(type))
                                        ? type
                                        : -1),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    /** A unit of use has the same price in every type, which gives the mean load. */
    private double[] firstWeights() {
        double[] totals = measures.stream()
                .mapToDouble(measure -> Math.max(1, instance.classes().totalUse(measure.resource())))
                .toArray();
        double[] weights = IntStream.rangeClosed(0, cells)
                .mapToDouble(cell ->
                        cell == cells || slopes[cell] == 0 ? 0 : 1 / (slopes[cell] * totals[cell % totals.length]))
                .toArray();
        weights[cells] = FIRST_PRICE_OF_A_MOVE
                * movesPerLoad
                / instance.pieces()
                * Arrays.stream(weights).sum();
        return weights;
    }

    private double[] nextWeights() {
        double norm = IntStream.rangeClosed(0, cells)
                .filter(at -> centre[at] > 0 || direction[at] > 0)
                .mapToDouble(at -> direction[at] * direction[at])
                .sum();
        double length = rounds == 0 || norm == 0 ? 0 : step * (1 - best / incumbent.cost()) / norm;
        double[] weights = IntStream.rangeClosed(0, cells)
                .mapToDouble(at -> Math.max(0, centre[at] + length * direction[at]))
                .toArray();
        double sum = Arrays.stream(weights, 0, cells).sum();
        return sum == 0
                ? centre
                : Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private void tryWeights(double[] weights) {
        double scale = incumbent.cost();
        double perMove = movesPerLoad == 0 ? 0 : weights[cells] * scale / movesPerLoad;
        places.choose(
                IntStream.range(0, cells)
                        .mapToDouble(cell -> weights[cell] * slopes[cell])
                        .toArray(),
                perMove);
        double loads = 0;
        double allowances = perMove * instance.side().moves().limit();
        for (int cell = 0; cell < cells; cell++) {
            loads += weights[cell] * slopes[cell] * places.uses[cell];
            allowances -= weights[cell]
                    * Math.min(0, measures.get(cell % measures.size()).intercept(cell / measures.size()));
        }
        double value = loads + perMove * places.moves - allowances;
        adaptStep(weights, value);
        steer(scale);
        incumbent.raiseBound(
                (long) Math.ceil(
                        value - MARGIN * (loads + perMove * instance.holdings().totalMoves() + allowances)),
                Method.FRACTIONAL_LP);
    }

    private void adaptStep(double[] weights, double value) {
        if (value > best) {
            best = value;
            centre = weights;
            misses = 0;
            step = Math.min(LONGEST_STEP, 1.1 * step);
        } else if (++misses % MISSES_FOR_A_SHORTER_STEP == 0) {
            step *= 2.0 / 3;
        }
    }

    /** A cell gains weight while its load is above the bound, and the limit on moves while it is passed. */
    private void steer(double scale) {
        for (List<Integer> types : alikeTypes) {
            for (int measure = 0; measure < measures.size(); measure++) {
                int first = measure;
                int[] own = types.stream()
                        .mapToInt(type -> type * measures.size() + first)
                        .filter(cell -> slopes[cell] > 0)
                        .toArray();
                double load = Arrays.stream(own)
                        .mapToDouble(cell -> slopes[cell] * places.uses[cell])
                        .average()
                        .orElse(0);
                Arrays.stream(own).forEach(cell -> mixIn(cell, (load - best) / scale));
            }
        }
        if (movesPerLoad > 0) {
            mixIn(cells, (places.moves - instance.side().moves().limit()) / movesPerLoad);
        }
        budget.spend(200L * cells);
    }

    private void mixIn(int at, double subgradient) {
        direction[at] += Math.max(MIXING, 1.0 / (rounds + 1)) * (subgradient - direction[at]);
    }
}
