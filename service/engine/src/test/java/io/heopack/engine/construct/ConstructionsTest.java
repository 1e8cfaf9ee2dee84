package io.heopack.engine.construct;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.BruteForce;
import io.heopack.engine.Direct;
import io.heopack.engine.Improvement;
import io.heopack.engine.ItemRow;
import io.heopack.engine.JobControl;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.engine.bound.ItemLimitBound;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConstructionsTest {
    @Property(tries = 5_000, seed = "62")
    void eachPacksAllPiecesUnderEveryRule(@ForAll long seed) {
        Direct job = Direct.mixed(seed, seed % 2 == 0 ? 80 : 5_000, seed % 2 == 0 ? 6 : 300);
        if (job == null) {
            return;
        }
        Instance instance = job.instance;
        Plan empty = Plan.empty(instance);

        job.check(WorstFit.complete(instance, empty, job.budget));
        job.check(Greedy.firstFit(instance, empty, job.budget));
        job.check(BinaryRuns.complete(instance, empty, 1_000, job.budget));
        if (instance.isPlain()) {
            job.check(LongAndShort.complete(instance, empty, job.budget));
        } else if (instance.typeCount() == 1) {
            PlanBuilder plan = new PlanBuilder(instance, 10);
            VectorFill.pack(job.context, 0, instance.copyOfDemands(), 500, plan);
            job.check(plan.build());
        }
    }

    @Property(tries = 2_000, seed = "63")
    void theTreeFindsThePieceThatFillsMost(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Direct job = new Direct(withResources(random, random.nextInt(20, 200)), seed);
        ItemClasses classes = job.instance.classes();
        double[] weights = random.doubles(classes.resources()).toArray();
        PieceTree tree = new PieceTree(
                job.instance, IntStream.range(0, job.instance.classCount()).toArray(), weights, job.budget);
        IntStream.range(0, tree.size()).filter(item -> item % 3 == 0).forEach(tree::remove);
        Bin bin = new Bin(job.instance, 0);
        bin.open(0);
        bin.change(0, 2);
        IntToDoubleFunction value = item -> item < 0
                ? 0
                : IntStream.range(0, weights.length)
                        .mapToDouble(r -> weights[r] * classes.use(r, item))
                        .sum();

        int found = tree.mostValuable(bin, 0, item -> bin.fitting(item, 1) > 0);

        double best = IntStream.range(0, tree.size())
                .filter(item -> item % 3 > 0 && bin.fitting(item, 1) > 0)
                .mapToDouble(value)
                .max()
                .orElse(0);
        assertThat(value.applyAsDouble(found < 0 ? found : tree.item(found)))
                .isCloseTo(best, org.assertj.core.data.Offset.offset(1e-6));
    }

    @Test
    void manyDifferentPiecesAreFilledFarMoreTightlyThanByTheFirstPacking() {
        List<Improvement> heard = new ArrayList<>();

        Solution solution = Solver.solve(
                withResources(new SplittableRandom(1), 10_000),
                RandomProblems.untimed().maxIterations(0).build(),
                heard::add,
                JobControl.NONE);

        assertThat(heard.get(0).gap()).isGreaterThan(0.05);
        assertThat(solution.gap()).isLessThan(0.025);
    }

    /** Best Fit leaves the short pieces to fill bins by their number, and the totals do not see the pieces that fill a bin alone. */
    @Test
    void longAndShortPiecesUnderAHighItemLimitAreProvenAtOnce() {
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(100_000))
                .maxItemsPerBin(100)
                .addItem(100_000, 50);
        SplittableRandom random = new SplittableRandom(1);
        IntStream.range(0, 2_000)
                .forEach(row -> builder.addItem(
                        row % 100 == 0 ? random.nextLong(10_000, 40_000) : random.nextLong(10, 1_000), 50));

        Solution solution = Solver.solve(
                builder.build(), RandomProblems.untimed().maxIterations(0).build());

        assertThat(solution)
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, 50 + 1_000L);
    }

    /** A bin holds hundreds of the poor pieces, so a fill for each class would take hundreds of steps for each. */
    @Test
    void poorOptionalPiecesAreNotTriedAgainForEveryClass() {
        Direct poor = withOptionalPieces(1);
        Direct worthwhile = withOptionalPieces(100);

        Plan ofPoor = poor.greedy();
        Plan ofWorthwhile = worthwhile.greedy();

        assertThat(ofPoor.patternCount()).isZero();
        // The sizes add up to just under 40 bins.
        assertThat(worthwhile.instance.units().outerCost(ofWorthwhile.cost())).isBetween(40 * 2_000L, 41 * 2_000L);
        assertThat(poor.budget.work()).isLessThan(10 * worthwhile.budget.work());
    }

    @Property(tries = 10_000, seed = "64")
    void theBoundForAnItemLimitHolds(@ForAll long seed) {
        Direct job = new Direct(
                RandomProblems.small(seed)
                        .maxItemsPerBin(1 + Math.floorMod(seed, 4))
                        .build(),
                seed);

        assertThat(job.instance.units().outerCost(ItemLimitBound.of(job.instance, job.budget)))
                .isLessThanOrEqualTo(BruteForce.optimum(job.problem));
    }

    private static Direct withOptionalPieces(long penalty) {
        Problem.Builder builder =
                Problem.builder().addBinType(BinType.ofCapacity(10_000_000).withCost(2_000));
        IntStream.range(0, 20_000)
                .forEach(row -> builder.addItem(ItemRow.of(10_000 + row, 1).withPenalty(penalty)));
        return new Direct(builder.build(), 1);
    }

    private static Problem withResources(SplittableRandom random, int rows) {
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(1_000)
                        .withLimit("a", 1_000)
                        .withLimit("b", 1_000)
                        .withLimit("c", 1_000));
        for (int row = 0; row < rows; row++) {
            long[] uses = random.longs(4, 20, 400).toArray();
            builder.addItem(ItemRow.of(uses[0], 1)
                    .using("a", uses[1])
                    .using("b", uses[2])
                    .using("c", uses[3]));
        }
        return builder.build();
    }
}
