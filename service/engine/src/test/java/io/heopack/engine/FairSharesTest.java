package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.control.Method;
import io.heopack.engine.run.SolverRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Balances of several resources, of a peak that is even enough, and of moves that cost. */
class FairSharesTest {
    private static final BinType HOST =
            BinType.ofCapacity(100).withLimit("cpu", 100).withStock(1);

    @Test
    void smallBalancesAgreeWithBruteForce() {
        List<Problem> jobs = LongStream.iterate(0, seed -> seed + 1)
                .mapToObj(seed -> SideProblems.small(seed).build())
                .filter(job -> !job.balanced().isEmpty() || job.evenEnough() > 0)
                .limit(Trials.of(1_000))
                .toList();

        assertThat(jobs).allSatisfy(job -> {
            List<Long> best = BruteForce.best(job);
            Solution solution = AgainstBruteForceTest.solveWatchingBounds(job, best.get(0), Algorithm.AUTO, 500_000);
            assertThat(solution.stopReason()).isEqualTo(StopReason.PROVEN);
            assertThat(
                            solution.packing() == null
                                    ? List.of(BruteForce.INFEASIBLE, Long.MAX_VALUE)
                                    : List.of(solution.cost(), BruteForce.movesOf(job, solution.packing())))
                    .isEqualTo(best.subList(0, 2));
        });
    }

    @Test
    void aBinWithTwiceTheLimitHasTwiceTheShare() {
        Problem problem = balance()
                .balanced("size", "cpu")
                .kerf(3)
                .addBinType(HOST)
                .addBinType(BinType.ofCapacity(200).withLimit("cpu", 200).withStock(1))
                .addItem(ItemRow.of(10, 3).using("cpu", 1))
                .addItem(ItemRow.of(1, 3).using("cpu", 10))
                .build();

        assertThat(solve(problem))
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, 1_000_000L);
    }

    @Test
    void evenEnoughSparesMovesAndTheirCostChoosesAmongThem() {
        Problem.Builder job = balance()
                .balanced("cpu")
                .addBinType(HOST.holding(new Held(0, 1, false), new Held(1, 6, false)))
                .addBinType(HOST)
                .addItem(ItemRow.of(1, 1).using("cpu", 4).withMoveCost(50))
                .addItem(ItemRow.of(1, 6).using("cpu", 1).withMoveCost(1));

        assertThat(Stream.of(0, 1_600_000, 2_000_000)
                        .map(enough -> job.evenEnough(enough).build())
                        .map(problem -> List.of(
                                solve(problem).cost(),
                                Costs.of(problem, solve(problem).packing()).moves())))
                .containsExactly(List.of(1_000_000L, 5L), List.of(1_600_000L, 2L), List.of(2_000_000L, 0L));
    }

    @Test
    void aResourceThatCannotBeBalancedIsRefusedWithTheFix() {
        Problem.Builder job = balance().addBinType(HOST).addItem(5, 1);

        assertThatThrownBy(() -> job.balanced("size", "cpus").build())
                .hasMessage(
                        "balanced[1] is \"cpus\"; no bin type has a limit for it, so give them one, or name one of \"size\", \"cpu\".");
        assertThatThrownBy(() -> job.balanced("cpu").build()).hasMessageContaining("no piece to pack uses any");
        assertThatThrownBy(() -> job.balanced("size", "size").build()).hasMessageContaining("listed twice");
        assertThatThrownBy(() -> job.balanced().evenEnough(-1).build()).hasMessageStartingWith("evenEnough is -1");
        assertThatThrownBy(
                        () -> job.evenEnough(7).objective(Objective.LEAST_COST).build())
                .hasMessageContaining("only BALANCE takes evenEnough");
    }

    /** The planted plan is perfectly even, and so many moves away that the limit only just allows it. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aLargeJobComesNearItsPlantedPlanAndNoBoundPassesThat(long seed) {
        Solution solution = Solver.solve(
                scattered(seed, 1),
                RandomProblems.untimed().maxIterations(20_000).build());

        assertThat(solution.lowerBound()).isEqualTo(1_000_000);
        assertThat(solution.cost()).isLessThan(1_010_000);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theLpSeesThatTooFewMovesAreAllowed(long seed) {
        Problem problem = scattered(seed, 0.1);
        SolveOptions options = RandomProblems.untimed().maxIterations(600).build();

        long bound = new SolverRun(
                        problem,
                        options,
                        Headway.NONE,
                        found -> {},
                        JobControl.NONE,
                        Set.of(Method.HEO, Method.BISECTION))
                .solve()
                .solution()
                .lowerBound();
        long cost = Solver.solve(
                        problem, RandomProblems.untimed().maxIterations(20_000).build())
                .cost();

        assertThat(bound).isBetween(cost - (cost - 1_000_000) / 3, cost);
    }

    /** Twelve bins with equal totals. A quarter of the pieces are held by the first three instead, and that share of them may move. */
    private static Problem scattered(long seed, double allowed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem.Builder job = balance().balanced("size", "cpu");
        List<List<Held>> holds =
                Stream.<List<Held>>generate(ArrayList::new).limit(12).toList();
        int moved = 0;
        for (int bin = 0, row = 0; bin < holds.size(); bin++) {
            long[] sizes = cutsOf(random);
            long[] cpus = cutsOf(random);
            for (int at = 1; at < sizes.length; at++, row++) {
                job.addItem(ItemRow.of(sizes[at] - sizes[at - 1], 1).using("cpu", cpus[at] - cpus[at - 1]));
                int holder = random.nextInt(4) == 0 ? random.nextInt(3) : bin;
                holds.get(holder).add(new Held(row, 1, false));
                moved += holder == bin ? 0 : 1;
            }
        }
        holds.forEach(held -> job.addBinType(
                BinType.ofCapacity(400_000).withLimit("cpu", 400_000).holding(held.toArray(Held[]::new))));
        return job.maxMoves((long) (allowed * moved)).build();
    }

    private static long[] cutsOf(SplittableRandom random) {
        return LongStream.concat(LongStream.of(0, 100_000), random.longs(59, 0, 100_000))
                .sorted()
                .toArray();
    }

    private static Problem.Builder balance() {
        return Problem.builder().objective(Objective.BALANCE);
    }

    private static Solution solve(Problem problem) {
        return Solver.solve(problem, RandomProblems.untimed().build());
    }

    /** The walk goes back to a plan piece by piece, and on the way two rows of one list may share a bin. */
    @Test
    void rowsOfALongConflictListStayApart() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Problem.Builder builder = Problem.builder().objective(Objective.BALANCE);
            IntStream.range(0, 8)
                    .forEach(worker -> builder.addBinType(
                            BinType.ofCapacity(1_000_000L * (2 + worker)).withStock(1)));
            random.longs(60, 1_000, 90_000).forEach(size -> builder.addItem(size, 1));
            IntStream.range(0, 10)
                    .forEach(list -> builder.addConflict(
                            IntStream.range(6 * list, 6 * list + 6).toArray()));

            Packing packing = Solver.solve(
                            builder.build(),
                            SolveOptions.builder()
                                    .timeBudget(Duration.ofMinutes(1))
                                    .maxIterations(5_000)
                                    .seed(seed)
                                    .build())
                    .packing();

            assertThat(packing.patterns())
                    .allSatisfy(bins -> assertThat(bins.items())
                            .map(pieces -> pieces.row() / 6)
                            .doesNotHaveDuplicates());
        }
    }
}
