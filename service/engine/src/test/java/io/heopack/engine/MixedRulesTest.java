package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.presolve.RowClasses;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small jobs that mix every rule, against brute force. */
class MixedRulesTest {
    @Property(tries = 20_000, seed = "11")
    void autoProvesTheOptimumOrThatThereIsNone(@ForAll long seed) {
        Problem problem = MixedProblems.small(seed).build();
        long optimum = BruteForce.optimum(problem);

        Solution solution = AgainstBruteForceTest.solveWatchingBounds(problem, optimum, Algorithm.AUTO, 500_000);

        assertThat(solution.stopReason()).isEqualTo(StopReason.PROVEN);
        assertThat(costOf(solution)).isEqualTo(optimum);
        if (solution.packing() != null) {
            assertThat(BruteForce.accepts(problem, solution.packing().patterns()))
                    .isTrue();
            assertThat(solution.packing().patterns()).doesNotHaveDuplicates();
        }
    }

    @Test
    @Tag("slow")
    void heoAloneFindsNearlyEveryOptimumAndClaimsNoMoreThanIsTrue() {
        int jobs = 0;
        int found = 0;
        for (int seed = 0; seed < 1_500; seed++) {
            Problem problem = MixedProblems.smallByCost(seed).build();
            if (new RowClasses(problem, new WorkBudget(SolveOptions.builder().build(), JobControl.NONE))
                    .instance()
                    .isPlain()) {
                continue;
            }
            jobs++;
            long optimum = BruteForce.optimum(problem);

            Solution solution = AgainstBruteForceTest.solveWatchingBounds(problem, optimum, Algorithm.HEO, 2_000);

            found += costOf(solution) == optimum ? 1 : 0;
            assertThat(costOf(solution) == optimum || solution.stopReason() != StopReason.PROVEN)
                    .isTrue();
        }
        assertThat(found).isGreaterThanOrEqualTo(Math.max(1_000, jobs * 98 / 100));
    }

    @Property(tries = 3_000, seed = "12")
    void anOptimalWarmStartIsKeptEvenWithNoTime(@ForAll long seed) {
        Solution first = Solver.solve(
                MixedProblems.small(seed).build(), RandomProblems.untimed().build());
        List<PackedBins> patterns =
                first.packing() == null ? List.of() : first.packing().patterns();

        Solution second = Solver.solve(
                MixedProblems.small(seed).initialSolution(patterns).build(),
                SolveOptions.builder().timeBudget(Duration.ZERO).build());

        assertThat(costOf(second)).isEqualTo(costOf(first));
    }

    @Property(tries = 2_000, seed = "13")
    void aPartialWarmStartOrAResumeStillLeadsToTheOptimum(@ForAll long seed) {
        Problem problem = MixedProblems.small(seed).build();
        Solution early = Solver.solve(
                problem, RandomProblems.untimed().maxIterations(seed & 3).build());
        List<PackedBins> some = early.packing() == null
                ? List.of()
                : early.packing().patterns().stream().skip(1).toList();

        Solution warm = Solver.solve(
                MixedProblems.small(seed).initialSolution(some).build(),
                RandomProblems.untimed().build());
        Solution resumed = Solver.resume(
                problem, RandomProblems.untimed().build(), headway(early), improvement -> {}, JobControl.NONE);

        assertThat(List.of(costOf(warm), costOf(resumed))).containsOnly(BruteForce.optimum(problem));
    }

    @Property(tries = 5_000, seed = "14")
    void theCheckAcceptsJustTheBinsThatBruteForceDoes(@ForAll long seed) {
        Problem problem = MixedProblems.small(seed).build();
        SplittableRandom random = new SplittableRandom(seed);
        int type = random.nextInt(problem.binTypes().size());
        List<Pieces> pieces = IntStream.range(0, problem.rowCount())
                .filter(row -> problem.quantity(row) > 0 && random.nextInt(3) == 0)
                .mapToObj(row -> new Pieces(row, 1 + random.nextLong(problem.quantity(row))))
                .toList();
        List<PackedBins> bin = List.of(new PackedBins(type, 1, pieces));

        Throwable refusal = catchThrowable(
                () -> MixedProblems.small(seed).initialSolution(bin).build());

        assertThat(refusal == null).isEqualTo(problem.stock(type) > 0 && BruteForce.accepts(problem, bin));
    }

    /** These reach the windows, the Lagrangian LP and the walk over groups, and every packing on the way is checked. */
    @ParameterizedTest
    @CsvSource({"200, 3, 60", "5000, 4, 12", "3000, 400, 20"})
    @Tag("slow")
    void largerJobsKeepEveryRuleAndRepeatFromTheirSeed(int pieces, int quantities, int jobs) {
        for (int seed = 0; seed < jobs; seed++) {
            Problem problem = MixedProblems.sized(seed, pieces, quantities)
                    .prefer(List.of(Preference.values()).get(seed % 5))
                    .build();
            SolveOptions options = RandomProblems.untimed()
                    .maxIterations(pieces > 200 ? 1_500 : 8_000)
                    .build();
            List<Improvement> heard = new ArrayList<>();

            Solution solution = Solver.solve(problem, options, heard::add, JobControl.NONE);

            assertThat(heard)
                    .allMatch(
                            each -> each.packing().get().cost() == each.cost() && each.lowerBound() <= solution.cost());
            assertThat(heard).extracting(Improvement::cost).isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(Solver.solve(problem, options).packing()).isEqualTo(solution.packing());
        }
    }

    static Headway headway(Solution early) {
        return new Headway(early.packing(), early.lowerBound(), Duration.ZERO, early.iterations(), early.source());
    }

    private static long costOf(Solution solution) {
        return solution.packing() == null ? BruteForce.INFEASIBLE : solution.cost();
    }
}
