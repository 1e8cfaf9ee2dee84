package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SecondGoalsTest {
    @ParameterizedTest
    @EnumSource(value = Preference.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void smallJobsReachTheBruteForceBestAtTheLeastCost(Preference preference) {
        int packed = 0;
        int best = 0;
        for (int seed = 0; seed < Trials.of(600); seed++) {
            long capacity = MixedProblems.small(seed).build().largestCapacity();
            Problem problem = MixedProblems.small(seed)
                    .prefer(preference)
                    .minOffcut(capacity / 3)
                    .build();

            Solution solution = Solver.solve(
                    problem,
                    RandomProblems.untimed().seed(seed).build(),
                    each -> assertThat(each.cost())
                            .isEqualTo(each.packing().get().cost()),
                    JobControl.NONE);

            if (solution.packing() != null) {
                assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
                assertThat(solution.cost()).isEqualTo(BruteForce.optimum(problem));
                packed++;
                best += BruteForce.goalOf(problem, solution.packing()) == BruteForce.bestGoal(problem) ? 1 : 0;
            }
        }
        assertThat(packed).isGreaterThan(Trials.ALL ? 400 : 10);
        assertThat(best).isGreaterThanOrEqualTo(packed * 99 / 100);
    }

    @ParameterizedTest
    @EnumSource(names = {"FEW_PATTERNS", "LONG_OFFCUT", "EVEN_LOADS"})
    void aCutListGainsOnTheGoalAndKeepsItsCost(Preference preference) {
        Problem problem = cutList().prefer(preference).build();
        Solution plain =
                Solver.solve(cutList().build(), RandomProblems.untimed().build());

        Solution solution = Solver.solve(problem, RandomProblems.untimed().build());

        assertThat(solution)
                .extracting(Solution::status, Solution::cost, Solution::source)
                .containsExactly(Solution.Status.OPTIMAL, plain.cost(), "second-goal");
        assertThat(BruteForce.goalOf(problem, solution.packing()))
                .isLessThan(BruteForce.goalOf(problem, plain.packing()));
    }

    /** The job is made from eight exact patterns, each of its own widths. Its warm start cuts the same pieces in many more. */
    @ParameterizedTest
    @EnumSource
    void fewPatternsFindsThoseThatAJobWasMadeFrom(Rule rule) {
        SplittableRandom random = new SplittableRandom(1);
        List<ItemRow> rows = new ArrayList<>();
        long bins = 0;
        for (int pattern = 0; pattern < 8; pattern++) {
            long[] widths = random.longs(3, 180, 280).toArray();
            long repeats = random.nextLong(5, 40);
            LongStream.concat(
                            Arrays.stream(widths),
                            LongStream.of(1_000 - Arrays.stream(widths).sum()))
                    .forEach(width -> rows.add(ItemRow.of(width, repeats)));
            bins += repeats;
        }
        Problem.Builder builder = rule.jobOf(rows, bins);
        Packing given =
                Solver.solve(builder.build(), RandomProblems.untimed().build()).packing();

        Solution solution = Solver.solve(
                builder.prefer(Preference.FEW_PATTERNS)
                        .initialSolution(given.patterns())
                        .build(),
                RandomProblems.untimed()
                        .threads(rule == Rule.TWO_THREADS ? 2 : 1)
                        .build());

        assertThat(given.patterns()).hasSizeGreaterThan(16);
        assertThat(solution.cost()).isEqualTo(given.cost());
        assertThat(solution.packing().patterns()).hasSizeLessThanOrEqualTo(rule == Rule.NONE ? 8 : 12);
    }

    enum Rule {
        NONE,
        TWO_THREADS,
        BALANCE,
        PENALTY,
        FAMILY,
        ZONE;

        Problem.Builder jobOf(List<ItemRow> rows, long bins) {
            Problem.Builder builder = Problem.builder();
            BinType type = BinType.ofCapacity(1_000);
            ItemRow first = rows.get(0);
            ItemRow last = rows.get(rows.size() - 1);
            switch (this) {
                case NONE, TWO_THREADS -> builder.addBinType(type).addItem(first);
                case BALANCE ->
                    builder.objective(Objective.BALANCE)
                            .addBinType(type.withStock(bins))
                            .addItem(first);
                case PENALTY ->
                    builder.addBinType(type.withCost(1).withStock(bins)).addItem(first.withPenalty(5));
                case FAMILY ->
                    builder.addBinType(type)
                            .maxFamiliesPerBin(1)
                            .addItem(first.inFamily("f"))
                            .addItem(last.inFamily("g"));
                case ZONE ->
                    builder.addBinType(type.withCost(1).inZone("a"))
                            .addBinType(type.withCost(1).inZone("b"))
                            .addItem(first.withMaxPerZone((int) first.quantity() - 1));
            }
            rows.subList(1, rows.size() - (this == FAMILY ? 1 : 0)).forEach(builder::addItem);
            return builder;
        }
    }

    @Test
    void fewPatternsKeepsEveryRuleAndTheCost() {
        for (int seed = 0; seed < Trials.of(400); seed++) {
            SolveOptions options = RandomProblems.untimed().maxIterations(3_000).build();
            List<Long> costs = new ArrayList<>();

            Solver.solve(
                    MixedProblems.sized(seed, 150, 20)
                            .prefer(Preference.FEW_PATTERNS)
                            .build(),
                    options,
                    each -> costs.add(each.packing().get().cost()),
                    JobControl.NONE);

            assertThat(costs).isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    @Test
    void aCostThatStaysUnprovenLeavesTheGoalItsShare() {
        Problem.Builder builder = Problem.builder().addBinType(BinType.ofCapacity(1_000_000_000));
        new SplittableRandom(1).longs(3_000, 200_000_000, 500_000_000).forEach(size -> builder.addItem(size, 1));

        Solution solution = Solver.solve(
                builder.prefer(Preference.EVEN_LOADS).build(),
                RandomProblems.untimed().maxIterations(8_000).build());

        assertThat(solution)
                .extracting(Solution::stopReason, Solution::iterations, Solution::source)
                .containsExactly(StopReason.ITERATIONS, 8_000L, "second-goal");
    }

    @Test
    void withAnIterationLimitAResumeEndsAsAnUnbrokenSearchDoes() {
        Problem problem = cutList().prefer(Preference.EVEN_LOADS).build();
        SolveOptions options = RandomProblems.untimed().maxIterations(20_000).build();
        List<Improvement> unbroken = new ArrayList<>();
        Solution whole = Solver.solve(problem, options, unbroken::add, JobControl.NONE);

        for (int cutAt : new int[] {0, unbroken.size() / 2, unbroken.size() - 1}) {
            Improvement last = unbroken.get(cutAt);
            Headway from = new Headway(
                    last.packing().get(), last.lowerBound(), Duration.ZERO, last.iterations(), last.source());

            assertThat(Solver.resume(problem, options, from, improvement -> {}, JobControl.NONE)
                            .packing())
                    .isEqualTo(whole.packing());
        }
    }

    private static Problem.Builder cutList() {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder =
                Problem.builder().addBinType(BinType.ofCapacity(6_000)).kerf(3);
        IntStream.range(0, 15).forEach(row -> builder.addItem(random.nextLong(200, 3_000), random.nextInt(1, 30)));
        return builder;
    }
}
