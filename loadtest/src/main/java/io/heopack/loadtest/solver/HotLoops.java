package io.heopack.loadtest.solver;

import io.heopack.engine.JobControl;
import io.heopack.engine.Problem;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.construct.BestFit;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.onesize.OneSizeWalk;
import io.heopack.engine.heo.onesize.PaperWalk;
import io.heopack.engine.heo.onesize.WholeBinWalk;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.KnapsackPricer;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Prices;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.simplex.Simplex;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of the engine's hot loops, on random sizes from a fifth to a half of a capacity of 10,000. */
@State(org.openjdk.jmh.annotations.Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init")
public class HotLoops {
    @Param({"100", "1000"})
    public int items;

    private final SplittableRandom random = new SplittableRandom(1);
    private final WorkBudget budget = new WorkBudget(SolveOptions.builder().build(), JobControl.NONE);
    private Instance instance;
    private OneSizeWalk paperWalk;
    private OneSizeWalk wholeBinWalk;
    private KnapsackPricer pricer;
    private Scope scope;
    private Prices prices;
    private Simplex simplex;

    @Setup
    public void prepare() {
        instance = new RowClasses(
                        Problem.classic(
                                10_000, random.longs(items, 2_000, 5_000).toArray()),
                        budget)
                .instance();
        paperWalk = new PaperWalk(instance, SolveOptions.DEFAULT_TAU, budget, random);
        wholeBinWalk = new WholeBinWalk(instance, SolveOptions.DEFAULT_TAU, budget, random);
        paperWalk.load(bestFitDecreasing());
        wholeBinWalk.load(bestFitDecreasing());
        pricer = new KnapsackPricer(instance, budget);
        scope = Scope.of(instance);
        simplex = new Simplex(instance.classCount(), items, 4, budget, random);
        IntStream.range(0, instance.classCount())
                .forEach(item -> simplex.setRightHandSide(item, (double) instance.demand(item)));
        for (int round = 0; round < items / 10; round++) {
            simplex.solve();
            prices = new Prices(new Duals(simplex.duals().clone(), new double[1]), scope, 1e-8);
            for (Pattern found : priceOneRound()) {
                int[] rows =
                        IntStream.range(0, found.entries()).map(found::item).toArray();
                simplex.addColumn(
                        1,
                        rows,
                        IntStream.of(rows).mapToDouble(found::quantityOf).toArray());
            }
        }
    }

    @Benchmark
    public Plan bestFitDecreasing() {
        return BestFit.complete(instance, Plan.empty(instance), budget);
    }

    @Benchmark
    public boolean paperMove() {
        return paperWalk.step();
    }

    @Benchmark
    public boolean wholeBinMove() {
        return wholeBinWalk.step();
    }

    @Benchmark
    public List<Pattern> priceOneRound() {
        List<Pattern> found = new ArrayList<>();
        pricer.price(scope, prices, found);
        return found;
    }

    @Benchmark
    public double solveAgainAfterADemandChanges() {
        int item = random.nextInt(instance.classCount());
        simplex.setRightHandSide(item, (double) (instance.demand(item) - random.nextInt(2)));
        simplex.solve();
        return simplex.objective();
    }
}
