package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.model.PatternArrays;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeJobsTest {
    @ParameterizedTest
    @ValueSource(ints = {2_000, 20_000})
    void roomyBinsGetASmallOptimalPlan(int rows) {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(1_000_000_000))
                .addItem(ItemRow.of(1, 90_000).withMaxPerBin(1));
        IntStream.range(1, rows)
                .forEach(row -> builder.addItem(ItemRow.of(random.nextLong(1, 1_000), random.nextLong(1, 90_000))
                        .withMaxPerBin(1)));

        Solution solution =
                Solver.solve(builder.build(), RandomProblems.untimed().build());

        assertThat(solution)
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, 90_000L);
        assertThat(solution.packing().patterns().stream()
                        .mapToLong(bins -> bins.items().size())
                        .sum())
                .isLessThan(40L * rows);
    }

    @Test
    void aCancelEndsALongConstruction() {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder().addBinType(BinType.ofCapacity(1_000_000_000));
        IntStream.range(0, 20_000)
                .forEach(row -> builder.addItem(ItemRow.of(random.nextLong(1, 1_000), random.nextLong(1, 90_000))
                        .withMaxPerBin(1)));

        Solution solution =
                Solver.solve(builder.build(), RandomProblems.untimed().build(), improvement -> {}, () -> true);

        assertThat(solution)
                .extracting(Solution::status, Solution::stopReason, Solution::shortage)
                .containsExactly(Solution.Status.NO_SOLUTION, StopReason.CANCELLED, "");
    }

    /** Longest-first overloads a bin here, while Best Fit needs fewer bins than there are. */
    @Test
    void aBalanceHasAFirstPackingWheneverBestFitFits() {
        long[] lengths = new SplittableRandom(1).longs(50_000, 1_000, 5_000).toArray();
        long bins = Solver.solve(
                                Problem.classic(8_192, lengths),
                                RandomProblems.untimed()
                                        .timeBudget(Duration.ZERO)
                                        .build())
                        .cost()
                + 5;
        Problem.Builder builder = Problem.builder()
                .objective(Objective.BALANCE)
                .addBinType(BinType.ofCapacity(8_192).withStock(bins));
        Arrays.stream(lengths).forEach(length -> builder.addItem(length, 1));

        Solution solution = Solver.solve(
                builder.build(),
                RandomProblems.untimed().timeBudget(Duration.ZERO).build());

        assertThat(solution.source()).isEqualTo("best-fit");
        assertThat(solution.packing().binCount()).isEqualTo(bins);
    }

    @Property(tries = 5_000, seed = "66")
    void aBalanceUsesEveryBinThatThereIsAPieceFor(@ForAll long seed, @ForAll Preference preference) {
        Problem problem = MixedProblems.small(seed).prefer(preference).build();
        if (problem.objective() != Objective.BALANCE || preference == Preference.FEW_BINS) {
            return;
        }
        long bins = Math.min(
                problem.stock(0),
                IntStream.range(0, problem.rowCount())
                        .mapToLong(problem::quantityToPack)
                        .sum());

        Solver.solve(
                problem,
                RandomProblems.untimed().build(),
                each -> assertThat(each.binCount()).isEqualTo(bins),
                JobControl.NONE);
    }

    @Test
    void aWarmStartWithNewRowsKeepsItsBinsRowForRowUnlessTheCostFalls() {
        List<PackedBins> given = Solver.solve(
                        GeneratedClusters.services(1, 200).build(),
                        RandomProblems.untimed().maxIterations(5_000).build())
                .packing()
                .patterns();

        Packing packing = Solver.solve(
                        GeneratedClusters.services(1, 206)
                                .initialSolution(given)
                                .build(),
                        RandomProblems.untimed().timeBudget(Duration.ZERO).build())
                .packing();

        assertThat(contentsOf(packing.patterns(), 200)).containsExactlyInAnyOrderElementsOf(contentsOf(given, 200));
    }

    @Test
    void aWarmStartKeepsATypeThatAnotherBeats() {
        List<PackedBins> given = List.of(new PackedBins(0, 1, List.of(new Pieces(0, 2))));
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(10).withCost(5))
                .addBinType(BinType.ofCapacity(12).withCost(5))
                .addItem(5, 2)
                .initialSolution(given)
                .build();

        assertThat(Solver.solve(problem, RandomProblems.untimed().build())
                        .packing()
                        .patterns())
                .isEqualTo(given);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void binsThatSomePiecesFillExactlyAreFilled(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem.Builder builder =
                Problem.builder().addItem(ItemRow.of(77_777, 1).withPenalty(77_777));
        for (int bin = 0; bin < 8; bin++) {
            long[] sizes = random.longs(random.nextInt(3, 8), 1_000, 400_000).toArray();
            Arrays.stream(sizes)
                    .forEach(size -> builder.addItem(ItemRow.of(size, 1).withPenalty(size)));
            builder.addBinType(
                    BinType.ofCapacity(Arrays.stream(sizes).sum()).withCost(0).withStock(1));
        }

        Solution solution =
                Solver.solve(builder.build(), RandomProblems.untimed().build());

        assertThat(solution)
                .extracting(Solution::status, Solution::cost, Solution::source)
                .containsExactly(Solution.Status.OPTIMAL, 77_777L, "subset-sum");
    }

    /** The dives of the Lagrangian LP take turns with the exact LP, and give HEO turns themselves. They must give themselves none. */
    @Test
    void methodsThatTakeTurnsDoNotCallThemselves() {
        SplittableRandom random = new SplittableRandom(5);
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(100).withCost(100).withLimit("m", 100))
                .addBinType(BinType.ofCapacity(130).withCost(127).withLimit("m", 120));
        IntStream.range(0, 65)
                .forEach(row ->
                        builder.addItem(ItemRow.of(random.nextLong(10, 50), 1).using("m", random.nextLong(10, 50))));

        Solution solution = Solver.solve(
                builder.build(), RandomProblems.untimed().maxIterations(40_000).build());

        assertThat(solution.stopReason()).isIn(StopReason.ITERATIONS, StopReason.PROVEN);
    }

    /** Each bin's pieces of the first rows, for the bins that have any. */
    private static List<Set<Pieces>> contentsOf(List<PackedBins> patterns, int rows) {
        return patterns.stream()
                .flatMap(bins -> Collections.nCopies((int) bins.count(), bins).stream())
                .map(bins -> bins.items().stream()
                        .filter(pieces -> pieces.row() < rows)
                        .collect(Collectors.toSet()))
                .filter(pieces -> !pieces.isEmpty())
                .toList();
    }

    @Test
    void aBalanceUnderRulesIsLevelledToWithinAThousandthOfAPiece() {
        SplittableRandom random = new SplittableRandom(7);
        Problem.Builder builder = Problem.builder()
                .objective(Objective.BALANCE)
                .addBinType(BinType.ofCapacity(1_000_000_000L).withStock(40).withLimit("memory", 1_400L));
        for (int row = 0; row < 1_000; row++) {
            builder.addItem(
                    ItemRow.of(random.nextLong(500_000, 1_000_000), 1).using("memory", random.nextLong(1, 100)));
            builder.addConflict(row, random.nextInt(1_000));
        }
        Solution solution = Solver.solve(
                builder.build(),
                SolveOptions.builder()
                        .timeBudget(Duration.ofMinutes(1))
                        .maxIterations(2_000)
                        .seed(1)
                        .build());

        assertThat(solution.cost() - solution.lowerBound()).isBetween(0L, 1_000L);
    }

    @Test
    void aPlanThatTheHeapCannotHoldIsRefusedBeforeItIsBuilt() {
        long entries = Runtime.getRuntime().maxMemory() / (2 * Integer.BYTES);

        assertThatThrownBy(() -> PatternArrays.checkSize(entries))
                .isInstanceOf(PlanTooLargeException.class)
                .hasMessageContaining("entries");
        PatternArrays.checkSize(entries / 1_000);
    }
}
