package io.heopack.loadtest.solver;

import io.heopack.engine.JobControl;
import io.heopack.engine.Problem;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.KnapsackPricer;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Prices;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.pricing.Waste;
import io.heopack.engine.simplex.Simplex;
import io.heopack.loadtest.instances.Benchmarks;
import io.heopack.loadtest.instances.Benchmarks.Case;
import io.heopack.loadtest.peer.CoveringModel;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Runs the same plain column generation and dive on each LP solver, with heopack's pricer, and times the LP alone:
 * adding columns, changing demands, solving and reading the answer.
 */
@Command(name = "master-lp", description = "The engine's simplex against OR-Tools' GLOP and CLP as the master LP.")
@SuppressWarnings("NullAway.Init")
public final class MasterLpBenchmark implements Callable<Integer> {
    @Mixin
    Benchmarks benchmarks;

    @Mixin
    Report report;

    /** A covering LP with unit costs that is solved again and again. */
    private interface Lp {
        void add(Pattern pattern);

        double[] solveForDuals(long[] demand);

        double value(int column);
    }

    private long lpNanos;
    private long solves;

    @Override
    public Integer call() throws IOException {
        List<Case> cases = benchmarks.load();
        List<List<Object>> rows = new ArrayList<>();
        for (String solver : List.of("heopack", "GLOP", "CLP")) {
            lpNanos = 0;
            solves = 0;
            double bounds = cases.stream()
                    .mapToDouble(each -> dive(each.problem(), solver))
                    .sum();
            rows.add(List.of(
                    solver, solves, lpNanos / 1e9, lpNanos / 1e3 / solves, String.format(Locale.ROOT, "%.3f", bounds)));
        }
        report.table(cases.size() + " instances", "LP solver|solves|total s|µs a solve|sum of root LP values", rows);
        report.write("master-lp");
        return 0;
    }

    /** Returns the root's LP value, on which the solvers must agree. */
    private double dive(Problem problem, String solver) {
        WorkBudget budget = new WorkBudget(SolveOptions.builder().build(), JobControl.NONE);
        Instance instance = new RowClasses(problem, budget).instance();
        Lp lp = solver.equals("heopack") ? ours(instance, budget) : orTools(instance, solver);
        KnapsackPricer pricer = new KnapsackPricer(instance, budget);
        List<Pattern> columns = new ArrayList<>();
        long[] demand = instance.copyOfDemands();
        double root = generate(instance, lp, pricer, columns, demand);
        while (Arrays.stream(demand).anyMatch(left -> left > 0)) {
            Pattern mostUsed = IntStream.range(0, columns.size())
                    .boxed()
                    .filter(at -> IntStream.range(0, columns.get(at).entries())
                            .anyMatch(entry -> demand[columns.get(at).item(entry)] > 0))
                    .max(Comparator.comparingDouble(lp::value))
                    .map(columns::get)
                    .orElseThrow();
            for (int entry = 0; entry < mostUsed.entries(); entry++) {
                demand[mostUsed.item(entry)] = Math.max(0, demand[mostUsed.item(entry)] - mostUsed.quantity(entry));
            }
            generate(instance, lp, pricer, columns, demand);
        }
        return root;
    }

    private double generate(Instance instance, Lp lp, KnapsackPricer pricer, List<Pattern> columns, long[] demand) {
        Scope scope = new Scope(demand, Scope.of(instance).ranges(), new Waste(Waste.ANY), List.of());
        Set<Pattern> known = new HashSet<>(columns);
        List<Pattern> found = new ArrayList<>();
        double[] duals;
        do {
            long started = System.nanoTime();
            found.forEach(lp::add);
            duals = lp.solveForDuals(demand);
            lpNanos += System.nanoTime() - started;
            solves++;
            columns.addAll(found);
            found.clear();
            pricer.price(scope, new Prices(new Duals(duals, new double[1]), scope, 1e-7), found);
            found.removeIf(pattern -> !known.add(pattern));
        } while (!found.isEmpty());
        double[] last = duals;
        return IntStream.range(0, demand.length)
                .mapToDouble(item -> last[item] * demand[item])
                .sum();
    }

    private static Lp ours(Instance instance, WorkBudget budget) {
        Simplex simplex =
                new Simplex(instance.classCount(), (double) instance.pieces(), 4, budget, new SplittableRandom(1));
        return new Lp() {
            @Override
            public void add(Pattern pattern) {
                simplex.addColumn(
                        1,
                        entries(pattern).map(pattern::item).toArray(),
                        entries(pattern).mapToDouble(pattern::quantity).toArray());
            }

            @Override
            public double[] solveForDuals(long[] demand) {
                IntStream.range(0, demand.length)
                        .forEach(item -> simplex.setRightHandSide(item, (double) demand[item]));
                simplex.solve();
                return simplex.duals();
            }

            @Override
            public double value(int column) {
                return simplex.value(simplex.firstColumn() + column);
            }
        };
    }

    private static Lp orTools(Instance instance, String solver) {
        CoveringModel model = new CoveringModel(solver, instance.classCount(), new long[] {Long.MAX_VALUE});
        model.allowShortfall(4);
        return new Lp() {
            @Override
            public void add(Pattern pattern) {
                long[] quantities = new long[instance.classCount()];
                entries(pattern).forEach(entry -> quantities[pattern.item(entry)] = pattern.quantity(entry));
                model.add(0, 1, quantities);
            }

            @Override
            public double[] solveForDuals(long[] demand) {
                model.solve(demand, Duration.ofMinutes(1));
                return model.duals();
            }

            @Override
            public double value(int column) {
                return model.value(column);
            }
        };
    }

    private static IntStream entries(Pattern pattern) {
        return IntStream.range(0, pattern.entries());
    }
}
