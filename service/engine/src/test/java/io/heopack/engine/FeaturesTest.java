package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest {
    @Test
    void kerfLiesOnlyBetweenNeighbours() {
        assertThat(solve(bars(1_000).kerf(6).addItem(1_000, 1)).cost()).isEqualTo(1);
        assertThat(solve(bars(1_000).kerf(6).addItem(497, 2)).cost()).isEqualTo(1);
        assertThat(solve(bars(1_000).kerf(7).addItem(497, 2)).cost()).isEqualTo(2);
    }

    @Test
    void rowsOfEqualSizeStayApartAndEqualBinsAreMerged() {
        Solution solution = solve(bars(10).addItem(5, 7).addItem(5, 5));

        assertThat(solution.packing().patterns())
                .containsExactly(
                        new PackedBins(0, 3, List.of(new Pieces(0, 2))),
                        new PackedBins(0, 1, List.of(new Pieces(0, 1), new Pieces(1, 1))),
                        new PackedBins(0, 2, List.of(new Pieces(1, 2))));
    }

    @Test
    void nothingToPackNeedsNoBins() {
        for (Problem.Builder builder : List.of(bars(10), bars(10).addItem(99, 0))) {
            Solution solution = solve(builder);

            assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
            assertThat(solution.packing()).isEqualTo(new Packing(0, 0, List.of(), List.of()));
        }
    }

    @Test
    void piecesOfSizeZeroNeedABinAndCountForKerfAndTheItemLimit() {
        assertThat(solve(bars(10).addItem(0, 1_000_000_000)).cost()).isEqualTo(1);
        assertThat(solve(bars(10).addItem(0, 7).maxItemsPerBin(3)).cost()).isEqualTo(3);
        assertThat(solve(bars(10).addItem(0, 4).kerf(5)).cost()).isEqualTo(2);
    }

    @Test
    void freeOffcutsAreUsedBeforeBarsAreBought() {
        Solution solution = solve(Problem.builder()
                .addBinType(BinType.ofCapacity(100).withCost(30))
                .addBinType(BinType.ofCapacity(45).withCost(0).withStock(1))
                .addBinType(BinType.ofCapacity(500).withCost(0).withStock(0))
                .addItem(45, 3));

        assertThat(solution.cost()).isEqualTo(30);
        assertThat(solution.packing().binCount()).isEqualTo(2);
    }

    @Test
    void severalTypesWithoutCostsCostTheirCapacity() {
        assertThat(solve(bars(100).addBinType(BinType.ofCapacity(60)).addItem(50, 3))
                        .cost())
                .isEqualTo(160);
    }

    @Test
    void oversizeRowsAreListedWhenLeftOut() {
        Solution solution = solve(bars(10).addItem(4, 2).addItem(11, 3).leaveOutOversize(true));

        assertThat(solution.packing().unpacked()).containsExactly(new Pieces(1, 3));
        assertThat(solution.cost()).isEqualTo(1);
    }

    @Test
    void tooLittleStockSaysWhatIsShort() {
        Solution solution = solve(Problem.builder()
                .addBinType(BinType.ofCapacity(10).withStock(2))
                .addItem(5, 5));

        assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
        assertThat(solution.shortage()).contains("need 25 in size", "have 20", "5 short");
    }

    @Test
    void aShortageThatIsNotYetProvenIsNoSolution() {
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(10).withStock(2))
                .addItem(5, 1)
                .addItem(4, 1)
                .addItem(3, 3)
                .addItem(2, 1)
                .build();

        Solution hurried =
                Solver.solve(problem, SolveOptions.builder().maxIterations(0).build());

        assertThat(hurried.status()).isEqualTo(Solution.Status.NO_SOLUTION);
        assertThat(hurried.shortage()).contains("leave only 0");
        assertThat(Solver.solve(problem, RandomProblems.untimed().build()).cost())
                .isEqualTo(2);
    }

    @Test
    void aBillionPiecesTakeAFewPatterns() {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = bars(10_000);
        for (int row = 0; row < 50; row++) {
            builder.addItem(random.nextLong(500, 6_000), 20_000_000);
        }

        Solution solution = Solver.solve(
                builder.build(), RandomProblems.untimed().maxIterations(50_000).build());

        assertThat(solution.cost() - solution.lowerBound()).isLessThanOrEqualTo(1);
        assertThat(solution.packing().patterns()).hasSizeLessThan(200);
    }

    @Test
    void heoImprovesAPlanTooLargeToExpand() {
        Problem problem = RandomProblems.triplets(2, 5_000, 1_000_000);
        long greedy = Solver.solve(
                        problem, RandomProblems.untimed().maxIterations(0).build())
                .cost();

        Solution solution = Solver.solve(
                problem,
                RandomProblems.untimed()
                        .algorithm(Algorithm.HEO)
                        .maxIterations(2_000)
                        .build());

        assertThat(solution.cost()).isLessThan(greedy);
        assertThat(solution.source()).isEqualTo("heo");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 8})
    @Tag("slow")
    void theCoarseLpPacksTooManySizesAndKeepsToEveryLimit(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long bins = 2_000L * seed;
        Problem.Builder builder = Problem.builder().kerf(7).maxItemsPerBin(3 + seed % 2);
        builder.addBinType(BinType.ofCapacity(1_000_000).withCost(10).withStock(bins + bins / 20))
                .addBinType(BinType.ofCapacity(600_000).withCost(7).withStock(50));
        for (int triple = 0; triple < 2_000; triple++) {
            long first = random.nextLong(380_000, 490_000);
            long second = random.nextLong(200_000, 300_000);
            builder.addItem(first, seed).addItem(second, seed).addItem(1_000_000 - 14 - first - second, seed);
        }

        Solution solution = Solver.solve(
                builder.build(), RandomProblems.untimed().maxIterations(20_000).build());

        assertThat(solution.lowerBound()).isEqualTo(10 * bins);
        assertThat(solution.gap()).isLessThan(0.01);
        assertThat(solution.packing().patterns()).doesNotHaveDuplicates();
    }

    private static Problem.Builder bars(long capacity) {
        return Problem.builder().addBinType(BinType.ofCapacity(capacity));
    }

    private static Solution solve(Problem.Builder builder) {
        return Solver.solve(builder.build(), RandomProblems.untimed().build());
    }
}
