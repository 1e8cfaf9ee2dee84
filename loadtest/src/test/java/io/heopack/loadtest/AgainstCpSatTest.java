package io.heopack.loadtest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.loadtest.peer.Peer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Quantities too large for brute force, against CP-SAT on the list of all patterns. */
@Tag("slow")
class AgainstCpSatTest {
    @Test
    void costFeasibilityAndBoundAgree() {
        Loader.loadNativeLibraries();
        int proven = 0;
        int infeasible = 0;
        for (long seed = 0; seed < 400; seed++) {
            Problem problem = generate(new SplittableRandom(seed));
            long optimum = optimum(problem);

            Peer.Answer ours = Peer.Answer.of(Solver.solve(
                    problem,
                    SolveOptions.builder()
                            .timeBudget(Duration.ofHours(1))
                            .maxIterations(300_000)
                            .build()));

            assertThat(ours.cost()).as("seed %d", seed).isEqualTo(optimum);
            assertThat(ours.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum);
            proven += ours.proven() ? 1 : 0;
            infeasible += optimum == Peer.NONE ? 1 : 0;
        }
        assertThat(proven).isGreaterThanOrEqualTo(396);
        assertThat(infeasible).isBetween(20, 200);
    }

    private static Problem generate(SplittableRandom random) {
        Problem.Builder builder = Problem.builder().leaveOutOversize(true).kerf(random.nextInt(3) * random.nextLong(4));
        boolean priced = random.nextBoolean();
        for (int types = random.nextInt(1, 5); types > 0; types--) {
            builder.addBinType(new BinType(
                    random.nextLong(60, 130),
                    priced ? random.nextLong(40) : null,
                    random.nextBoolean() ? random.nextLong(60) : null,
                    Map.of(),
                    "",
                    Set.of(),
                    "",
                    0,
                    List.of()));
        }
        if (random.nextInt(3) == 0) {
            builder.maxItemsPerBin(random.nextInt(2, 5));
        }
        random.longs(random.nextInt(2, 8), 18, 75).forEach(size -> builder.addItem(size, random.nextLong(40)));
        return builder.build();
    }

    private static long optimum(Problem problem) {
        CpModel model = new CpModel();
        LinearExprBuilder cost = LinearExpr.newBuilder();
        List<LinearExprBuilder> packed = Stream.generate(LinearExpr::newBuilder)
                .limit(problem.rowCount())
                .toList();
        for (int type = 0; type < problem.binTypes().size(); type++) {
            LinearExprBuilder used = LinearExpr.newBuilder();
            List<long[]> patterns = new ArrayList<>();
            list(
                    problem,
                    new long[problem.rowCount()],
                    0,
                    problem.binTypes().get(type).capacity() + problem.kerf(),
                    patterns);
            for (long[] pattern : patterns) {
                IntVar bins = model.newIntVar(0, 40, "");
                used.add(bins);
                IntStream.range(0, pattern.length)
                        .forEach(row -> packed.get(row).addTerm(bins, pattern[row]));
            }
            IntVar count = model.newIntVar(0, Math.min(1_000, problem.stock(type)), "");
            model.addEquality(used, count);
            cost.addTerm(count, problem.cost(type));
        }
        IntStream.range(0, problem.rowCount())
                .forEach(row -> model.addGreaterOrEqual(packed.get(row), problem.quantityToPack(row)));
        model.minimize(cost);
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setLinearizationLevel(2);
        CpSolverStatus status = solver.solve(model);
        assertThat(status).isIn(CpSolverStatus.OPTIMAL, CpSolverStatus.INFEASIBLE);
        return status == CpSolverStatus.OPTIMAL ? Math.round(solver.objectiveValue()) : Peer.NONE;
    }

    private static void list(Problem problem, long[] taken, int row, long room, List<long[]> patterns) {
        if (row == taken.length) {
            if (Arrays.stream(taken).sum() <= problem.maxItemsPerBin()) {
                patterns.add(taken.clone());
            }
            return;
        }
        long each = problem.size(row) + problem.kerf();
        for (taken[row] = 0; taken[row] * each <= room; taken[row]++) {
            list(problem, taken, row + 1, room - taken[row] * each, patterns);
        }
    }
}
