package io.heopack.loadtest.solver;

import io.heopack.engine.BinType;
import io.heopack.engine.Held;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "repack",
        description =
                "A large cluster with a few new pods and ten drained nodes, at two sizes. Run it with JAVA_OPTS=-Xmx512m.")
@SuppressWarnings("NullAway.Init")
public final class RepackBenchmark implements Callable<Integer> {
    private static final int PIECES_A_BIN = 20;
    private static final int DRAINED = 10;
    private static final long BIN_COST = 100;
    private static final int RUNS = 5;

    @Mixin
    Report report;

    @Mixin
    EngineOptions engine;

    @Option(names = "--bins", split = ",", paramLabel = "N")
    List<Integer> sizes = List.of(5_000, 50_000);

    @Override
    public Integer call() throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        for (int bins : sizes) {
            for (long moveCost : List.of(BIN_COST + 1, 1L)) {
                rows.add(measure(bins, moveCost));
            }
        }
        report.table(
                "Nodes that are 70% full, with 1% new pieces",
                "bins|move cost|first packing ms, first run|median|bins after|moves|gap %", rows);
        report.write("repack");
        return 0;
    }

    /** The time to the first packing includes building and checking it. */
    private List<Object> measure(int bins, long moveCost) {
        Problem problem = cluster(bins, moveCost);
        double[] millis = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long started = System.nanoTime();
            Solver.solve(
                    problem,
                    SolveOptions.builder()
                            .targetGap(1)
                            .timeBudget(Duration.ZERO)
                            .build());
            millis[run] = (System.nanoTime() - started) / 1e6;
        }
        double first = millis[0];
        Arrays.sort(millis);
        Solution solution = Solver.solve(problem, engine.toOptions());
        long binsAfter = Objects.requireNonNull(solution.packing()).binCount();
        return List.of(
                bins,
                moveCost,
                first,
                millis[RUNS / 2],
                binsAfter,
                (solution.cost() - BIN_COST * binsAfter) / moveCost,
                100 * solution.gap());
    }

    private static Problem cluster(int bins, long moveCost) {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder();
        for (int bin = 0; bin < bins; bin++) {
            Held[] holds = IntStream.range(bin * PIECES_A_BIN, (bin + 1) * PIECES_A_BIN)
                    .mapToObj(row -> new Held(row, 1, false))
                    .filter(held -> random.nextInt(100) > 0)
                    .toArray(Held[]::new);
            builder.addBinType(BinType.ofCapacity(16_000)
                    .withCost(BIN_COST)
                    .withStock(bin % (bins / DRAINED) == 0 ? 0L : 1L)
                    .withLimit("memory", 65_536)
                    .inZone("z" + bin % 3)
                    .holding(holds));
        }
        for (int row = 0; row < bins * PIECES_A_BIN; row++) {
            builder.addItem(ItemRow.of(random.nextLong(320, 801), 1)
                    .using("memory", random.nextLong(1_312, 3_277))
                    .withMoveCost(moveCost));
        }
        return builder.build();
    }
}
