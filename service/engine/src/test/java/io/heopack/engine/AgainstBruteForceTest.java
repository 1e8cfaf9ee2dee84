package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AgainstBruteForceTest {
    @Property(tries = 20_000, seed = "1")
    void autoProvesTheOptimumOrThatThereIsNone(@ForAll long seed) {
        Problem problem = RandomProblems.small(seed).build();
        long optimum = BruteForce.optimum(problem);

        Solution solution = solveWatchingBounds(problem, optimum, Algorithm.AUTO, 200_000);

        if (optimum == BruteForce.INFEASIBLE) {
            assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
            assertThat(solution.shortage()).contains("stock");
        } else {
            assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
            assertThat(PackingCheck.costOf(problem, solution.packing().patterns()))
                    .isEqualTo(optimum);
            assertThat(solution.packing().patterns()).doesNotHaveDuplicates();
        }
    }

    @Property(tries = 3_000, seed = "2")
    void heoAloneClaimsNoMoreThanIsTrue(@ForAll long seed) {
        Problem problem = RandomProblems.small(seed).build();
        long optimum = BruteForce.optimum(problem);

        Solution solution = solveWatchingBounds(problem, optimum, Algorithm.HEO, 300);

        switch (solution.status()) {
            case OPTIMAL -> assertThat(solution.cost()).isEqualTo(optimum);
            case FEASIBLE -> assertThat(solution.cost()).isGreaterThanOrEqualTo(optimum);
            case INFEASIBLE -> assertThat(optimum).isEqualTo(BruteForce.INFEASIBLE);
            case NO_SOLUTION -> assertThat(solution.packing()).isNull();
            case PARTIAL -> throw new AssertionError("No best effort was asked for.");
        }
    }

    @Property(tries = 3_000, seed = "3")
    void anOptimalWarmStartIsKeptEvenWithNoTime(@ForAll long seed) {
        Solution first = Solver.solve(
                RandomProblems.small(seed).build(), RandomProblems.untimed().build());
        if (first.packing() == null) {
            return;
        }
        Problem again = RandomProblems.small(seed)
                .initialSolution(first.packing().patterns())
                .build();

        Solution second = Solver.solve(
                again, SolveOptions.builder().timeBudget(Duration.ZERO).build());

        assertThat(second.packing().cost()).isEqualTo(first.cost());
    }

    @Property(tries = 3_000, seed = "4")
    void aPartialWarmStartStillLeadsToTheOptimum(@ForAll long seed) {
        Solution first = Solver.solve(
                RandomProblems.small(seed).build(), RandomProblems.untimed().build());
        List<PackedBins> patterns =
                first.packing() == null ? List.of() : first.packing().patterns();
        Problem grown = RandomProblems.small(seed)
                .addItem(3, 1)
                .initialSolution(patterns)
                .build();
        long optimum = BruteForce.optimum(grown);

        Solution second = solveWatchingBounds(grown, optimum, Algorithm.AUTO, 200_000);

        assertThat(second.packing() == null ? BruteForce.INFEASIBLE : second.cost())
                .isEqualTo(optimum);
    }

    static Solution solveWatchingBounds(Problem problem, long optimum, Algorithm algorithm, long iterations) {
        SolveOptions options = RandomProblems.untimed()
                .algorithm(algorithm)
                .maxIterations(iterations)
                .build();
        Solution solution = Solver.solve(
                problem,
                options,
                improvement -> {
                    assertThat(improvement.lowerBound()).isLessThanOrEqualTo(optimum);
                    assertThat(improvement.packing().get().cost()).isEqualTo(improvement.cost());
                },
                JobControl.NONE);
        assertThat(solution.lowerBound()).isLessThanOrEqualTo(optimum);
        return solution;
    }
}
