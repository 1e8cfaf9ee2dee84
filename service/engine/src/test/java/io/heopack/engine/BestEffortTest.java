package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BestEffortTest {
    private static final BinType NODE = BinType.ofCapacity(10).withCost(100);

    @Test
    void nothingGetsWorseAndNearlyAllHaveTheFewestFaults() {
        int partial = 0;
        List<Integer> missed = new ArrayList<>();
        for (int seed = 0; seed < Trials.of(4_000); seed++) {
            Problem problem = SideProblems.sized(seed, 6, 4)
                    .leaveOutOversize(seed % 3 > 0)
                    .bestEffort(true)
                    .build();
            Solution solution = Solver.solve(
                    problem, RandomProblems.untimed().maxIterations(500_000).build());
            assertThat(solution.packing()).as("seed %d", seed).isNotNull();
            if (solution.status() == Solution.Status.PARTIAL) {
                long faults = BruteForcePart.faultsOf(problem, solution.packing());
                assertThat(faults).as("seed %d", seed).isLessThan(Long.MAX_VALUE);
                assertThat(Solver.causes(problem, solution).stream()
                                .mapToLong(Cause::quantity)
                                .sum())
                        .isPositive()
                        .isGreaterThanOrEqualTo(faults);
                partial++;
                if (faults > BruteForcePart.fewestFaults(problem)) {
                    missed.add(seed);
                }
            } else {
                assertThat(solution.cost()).as("seed %d", seed).isEqualTo(BruteForce.optimum(problem));
            }
        }

        assertThat(partial).isGreaterThan(Trials.of(4_000) / 5);
        assertThat(missed).hasSizeLessThanOrEqualTo(partial / 100);
    }

    @ParameterizedTest
    @CsvSource({"60, 3, 60", "3000, 4, 10", "3000, 400, 10"})
    void aLargerJobRepeatsFromItsSeedAndNamesACauseForAllThatItLeavesOut(int pieces, int quantities, int jobs) {
        for (int seed = 0; seed < Math.min(jobs, Trials.of(jobs)); seed++) {
            Problem problem = SideProblems.sized(seed, pieces, quantities)
                    .leaveOutOversize(false)
                    .bestEffort(true)
                    .build();
            SolveOptions options = RandomProblems.untimed().maxIterations(1_000).build();

            Solution solution = Solver.solve(problem, options);

            assertThat(Solver.solve(problem, options).packing()).isEqualTo(solution.packing());
            assertThat(Solver.causes(problem, solution))
                    .extracting(Cause::row)
                    .containsAll(solution.packing().unpacked().stream()
                            .map(Pieces::row)
                            .toList());
        }
    }

    @Test
    void oneImpossibleServiceLeavesThePlanForTheOthers() {
        Problem problem = Problem.builder()
                .bestEffort(true)
                .addBinType(NODE)
                .addItem(5, 4)
                .addItem(ItemRow.of(1, 2).allowing("gpu"))
                .build();

        Solution solution = solve(problem);

        assertThat(solution)
                .extracting(Solution::status, Solution::cost, Solution::lowerBound)
                .containsExactly(Solution.Status.PARTIAL, 200L, 0L);
        assertThat(causesOf(problem, solution)).containsExactly(tuple(Cause.Rule.TAG, 1, Cause.NONE, 2L));
    }

    @Test
    void aRunningPieceIsNotEvictedForTwoNewOnes() {
        Problem problem = Problem.builder()
                .bestEffort(true)
                .addBinType(NODE.holding(new Held(0, 1, false)))
                .addItem(10, 1)
                .addItem(5, 2)
                .build();

        Solution solution = solve(problem);

        assertThat(solution.packing().unpacked()).containsExactly(new Pieces(1, 2));
        assertThat(causesOf(problem, solution)).containsExactly(tuple(Cause.Rule.STOCK, 1, Cause.NONE, 2L));
    }

    @Test
    void aPinnedPieceThatBreaksARuleStaysAndItsBinStillTakesOthers() {
        Problem problem = Problem.builder()
                .bestEffort(true)
                .addBinType(NODE.holding(new Held(0, 1, true)))
                .addBinType(NODE.withTags("ssd"))
                .addItem(ItemRow.of(4, 1).allowing("ssd"))
                .addItem(6, 1)
                .build();

        Solution solution = solve(problem);

        assertThat(solution.packing().patterns())
                .containsExactly(new PackedBins(0, 1, List.of(new Pieces(0, 1), new Pieces(1, 1))));
        assertThat(causesOf(problem, solution)).containsExactly(tuple(Cause.Rule.PIN, 0, 0, 1L));
    }

    @Test
    void aDrainGoesAsFarAsTheBudgetOfItsRow() {
        Problem problem = Problem.builder()
                .bestEffort(true)
                .addBinType(NODE.withStock(0).holding(new Held(0, 4, false)))
                .addBinType(NODE)
                .addItem(ItemRow.of(2, 4).withMaxMoves(1).withMoveCost(3))
                .build();

        Solution solution = solve(problem);

        assertThat(Costs.of(problem, solution.packing())).isEqualTo(new Costs(200, 3, 0, 0, 100));
        assertThat(causesOf(problem, solution)).containsExactly(tuple(Cause.Rule.MOVES, 0, 0, 3L));
    }

    @Test
    void withNoTimeItStillPlacesWhatFits() {
        Problem problem = Problem.builder()
                .bestEffort(true)
                .addBinType(NODE.withStock(2))
                .addItem(5, 5)
                .build();

        assertThat(Solver.solve(
                                problem,
                                SolveOptions.builder().timeBudget(Duration.ZERO).build())
                        .packing()
                        .unpacked())
                .containsExactly(new Pieces(0, 1));
    }

    private static Solution solve(Problem problem) {
        return Solver.solve(problem, RandomProblems.untimed().build());
    }

    private static List<Tuple> causesOf(Problem problem, Solution solution) {
        return Solver.causes(problem, solution).stream()
                .map(cause -> tuple(cause.rule(), cause.row(), cause.binType(), cause.quantity()))
                .toList();
    }
}
