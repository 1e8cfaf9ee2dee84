package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.control.Method;
import io.heopack.engine.run.SolverRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Jobs with held pieces, zones, families and unequal bins, beside every older rule, against brute force. */
class SideRulesTest {
    @net.jqwik.api.Tag("slow")
    @Property(tries = 4_000, seed = "21")
    void autoProvesTheOptimumOrThatThereIsNone(@ForAll long seed) {
        Problem problem = SideProblems.small(seed).build();
        List<Long> best = BruteForce.best(problem);
        long optimum = best.get(0);

        Solution solution = AgainstBruteForceTest.solveWatchingBounds(problem, optimum, Algorithm.AUTO, 500_000);

        assertThat(solution.stopReason()).isEqualTo(StopReason.PROVEN);
        assertThat(costOf(solution)).isEqualTo(optimum);
        if (solution.packing() != null) {
            assertThat(BruteForce.accepts(problem, solution.packing().patterns()))
                    .isTrue();
            assertThat(solution.packing().patterns()).doesNotHaveDuplicates();
            assertThat(BruteForce.movesOf(problem, solution.packing())).isEqualTo(best.get(1));
        }
    }

    @ParameterizedTest
    @EnumSource(value = Preference.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void aPreferenceComesAfterTheCostAndTheMoves(Preference preference) {
        int packed = 0;
        int reached = 0;
        for (int seed = 0; seed < Trials.of(200); seed++) {
            Problem problem = SideProblems.small(seed).prefer(preference).build();
            Packing packing = Solver.solve(
                            problem,
                            RandomProblems.untimed().maxIterations(500_000).build())
                    .packing();
            if (packing != null) {
                List<Long> best = BruteForce.best(problem);
                assertThat(List.of(packing.cost(), BruteForce.movesOf(problem, packing)))
                        .isEqualTo(best.subList(0, 2));
                packed++;
                reached += BruteForce.goalOf(problem, packing) == best.get(2) ? 1 : 0;
            }
        }

        assertThat(packed).isGreaterThan(Trials.ALL ? 130 : 4);
        assertThat(reached).isGreaterThanOrEqualTo(packed * 97 / 100);
    }

    /** With HEO and the quick methods off, every plan and every proof comes from the tree. */
    @Property(tries = 2_000, seed = "22")
    void branchingAloneIsExact(@ForAll long seed) {
        Problem problem = SideProblems.small(seed).build();
        Set<Method> off = Set.of(Method.HEO, Method.FIRST_FIT, Method.FAMILIES, Method.RELAXATION, Method.DIVING);

        Solution solution = !problem.hasSideRules()
                ? Solver.solve(problem, RandomProblems.untimed().build())
                : new SolverRun(
                                problem,
                                RandomProblems.untimed().maxIterations(200_000).build(),
                                Headway.NONE,
                                improvement -> {},
                                JobControl.NONE,
                                off)
                        .solve()
                        .solution();

        assertThat(solution.stopReason()).isEqualTo(StopReason.PROVEN);
        assertThat(costOf(solution)).isEqualTo(BruteForce.optimum(problem));
    }

    @Property(tries = 600, seed = "23")
    void aPartialWarmStartOrAResumeStillLeadsToTheOptimum(@ForAll long seed) {
        Problem problem = SideProblems.small(seed).build();
        SolveOptions options = RandomProblems.untimed().build();
        Solution early = Solver.solve(
                problem, RandomProblems.untimed().maxIterations(seed & 3).build());
        List<PackedBins> some = early.packing() == null
                ? List.of()
                : early.packing().patterns().stream().skip(1).toList();

        Solution warm =
                Solver.solve(SideProblems.small(seed).initialSolution(some).build(), options);
        Solution resumed =
                Solver.resume(problem, options, MixedRulesTest.headway(early), improvement -> {}, JobControl.NONE);

        assertThat(List.of(costOf(warm), costOf(resumed))).containsOnly(BruteForce.optimum(problem));
    }

    @Property(tries = 1_000, seed = "24")
    void anOptimalWarmStartIsKeptEvenWithNoTime(@ForAll long seed) {
        Solution first = Solver.solve(
                SideProblems.small(seed).build(), RandomProblems.untimed().build());
        List<PackedBins> patterns =
                first.packing() == null ? List.of() : first.packing().patterns();

        Solution second = Solver.solve(
                SideProblems.small(seed).initialSolution(patterns).build(),
                SolveOptions.builder().timeBudget(Duration.ZERO).build());

        assertThat(costOf(second)).isEqualTo(costOf(first));
    }

    /** These reach sampling, equal bins and the relaxation, and every packing on the way is checked. */
    @ParameterizedTest
    @CsvSource({"60, 3, 40", "3000, 4, 10", "3000, 400, 15"})
    @Tag("slow")
    void largerJobsKeepEveryRuleAndRepeatFromTheirSeed(int pieces, int quantities, int jobs) {
        for (int seed = 0; seed < jobs; seed++) {
            Problem problem = SideProblems.sized(seed, pieces, quantities)
                    .prefer(List.of(Preference.values()).get(seed % 6))
                    .build();
            SolveOptions options = RandomProblems.untimed().maxIterations(3_000).build();
            List<Improvement> heard = new ArrayList<>();

            Solution solution = Solver.solve(problem, options, heard::add, JobControl.NONE);

            assertThat(heard)
                    .allMatch(
                            each -> each.packing().get().cost() == each.cost() && each.lowerBound() <= solution.cost());
            assertThat(Solver.solve(problem, options).packing()).isEqualTo(solution.packing());
        }
    }

    private static long costOf(Solution solution) {
        return solution.packing() == null ? BruteForce.INFEASIBLE : solution.cost();
    }

    /** Small families in a tight stock of small bins, where the LP over partitions gives the bound. */
    @Test
    void theBoundFromPartitionsIsExactAndOftenTheFirstToProve() {
        int raised = 0;
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem.Builder builder = Problem.builder()
                    .addBinType(
                            BinType.ofCapacity(10).withCost(random.nextLong(3)).withStock(4))
                    .addBinType(BinType.ofCapacity(7).withCost(0).withStock(random.nextLong(2)));
            for (String family : List.of("a", "b", "c", "")) {
                for (int piece = 0; piece < (family.isEmpty() ? 1 : 2); piece++) {
                    builder.addItem(ItemRow.of(random.nextLong(2, 8), 1).inFamily(family));
                }
                if (!family.isEmpty()) {
                    builder.addFamily(new Family(family, random.nextLong(2), random.nextLong(1, 9), false));
                }
            }
            Problem problem = builder.build();
            Explanation explained =
                    Solver.explain(problem, RandomProblems.untimed().build(), improvement -> {}, () -> false);

            assertThat(costOf(explained.solution())).as("seed %d", seed).isEqualTo(BruteForce.optimum(problem));
            raised += (int) explained.methods().stream()
                    .filter(method -> method.name().equals("partition-lp") && method.bounds() > 0)
                    .count();
        }
        assertThat(raised).isGreaterThan(30);
    }

    @Test
    void aBalanceOverHugeUnequalBinsIsNotRefusedForCostsThatItDoesNotHave() {
        Problem problem = Problem.builder()
                .objective(Objective.BALANCE)
                .addBinType(BinType.ofCapacity(400_000_000_000_000L).withStock(1))
                .addBinType(BinType.ofCapacity(200_000_000_000_000L).withStock(1))
                .addItem(ItemRow.of(5, 3_000_000).withMaxPerBin(2_500_000).inFamily("a"))
                .addFamily(new Family("a", 0, 0, false))
                .build();

        assertThat(costOf(Solver.solve(problem, RandomProblems.untimed().build())))
                .isEqualTo(10_000_000);
    }
}
