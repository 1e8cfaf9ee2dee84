package io.heopack.loadtest.solver;

import io.heopack.engine.ItemRow;
import io.heopack.engine.JobControl;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "scale", description = "A million rows and a billion pieces. Run it with JAVA_OPTS=-Xmx512m.")
@SuppressWarnings("NullAway.Init")
public final class ScaleBenchmark implements Callable<Integer> {
    private static final int REPEATS = 3;
    private static final int FIRST_PACKINGS = 9;

    @Mixin
    Report report;

    @Option(names = "--wider", description = "Several resources, a balance and conflicts, instead of one size.")
    boolean wider;

    @Override
    public Integer call() throws IOException {
        List<List<Object>> rows = wider ? wider() : oneSize();
        report.table(
                "The median of " + REPEATS + " runs in a heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB; the first row's first run is a cold JVM",
                "job|rows|capacity|first packing ms|slowest|MB held then|MB estimated|cost over bound|gap %|longest run ms|budget ms",
                rows);
        report.write("scale");
        return 0;
    }

    private static List<List<Object>> wider() {
        List<List<Object>> rows = new ArrayList<>();
        Duration budget = Duration.ofSeconds(2);
        for (int tenths : new int[] {10, 1}) {
            rows.add(measure("4 resources", withResources(10_000 * tenths), budget));
            rows.add(measure("balanced over 1,000 bins", balanced(100_000 * tenths), budget));
            rows.add(measure("100 conflicts a row", withConflicts(1_000 * tenths), budget));
        }
        return rows;
    }

    private static Problem withResources(int rows) {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder()
                .addBinType(new io.heopack.engine.BinType(
                        1_000,
                        null,
                        null,
                        Map.of("a", 1_000L, "b", 1_000L, "c", 1_000L),
                        "",
                        Set.of(),
                        "",
                        0,
                        List.of()));
        for (int row = 0; row < rows; row++) {
            long[] uses = random.longs(4, 20, 400).toArray();
            builder.addItem(ItemRow.of(uses[0], 1)
                    .using("a", uses[1])
                    .using("b", uses[2])
                    .using("c", uses[3]));
        }
        return builder.build();
    }

    private static Problem balanced(int rows) {
        Problem.Builder builder = Problem.builder()
                .objective(Objective.BALANCE)
                .addBinType(
                        io.heopack.engine.BinType.ofCapacity(1_000_000_000_000L).withStock(1_000));
        new SplittableRandom(1).longs(rows, 100_000_000, 1_000_000_000).forEach(size -> builder.addItem(size, 1));
        return builder.build();
    }

    private static Problem withConflicts(int rows) {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder().addBinType(io.heopack.engine.BinType.ofCapacity(1_000));
        random.longs(rows, 20, 400).forEach(size -> builder.addItem(size, 1));
        IntStream.range(0, 100 * rows).forEach(pair -> builder.addConflict(random.nextInt(rows), random.nextInt(rows)));
        return builder.build();
    }

    private static List<List<Object>> oneSize() {
        List<List<Object>> rows = new ArrayList<>();
        for (long capacity : new long[] {1_000_000_000_000L, 4_096}) {
            for (int count : new int[] {1_000_000, 100_000}) {
                rows.add(measure("1 to capacity", generate(count, capacity, 1, capacity, 1), Duration.ofSeconds(2)));
            }
            rows.add(measure(
                    "10% to 70%",
                    generate(1_000_000, capacity, capacity / 10, capacity * 7 / 10, 1), Duration.ofSeconds(2)));
            rows.add(measure(
                    "20% to 50%", generate(1_000_000, capacity, capacity / 5, capacity / 2, 1), Duration.ofSeconds(2)));
        }
        for (long capacity : new long[] {10_000, 1_000_000_000L}) {
            for (long quantity : new long[] {20_000, 20_000_000}) {
                rows.add(measure(
                        "2% to 60%, " + 50 * quantity + " pieces",
                        generate(50, capacity, capacity / 50, capacity * 6 / 10, quantity),
                        Duration.ofSeconds(1)));
            }
        }
        return rows;
    }

    private static Problem generate(int rows, long capacity, long least, long most, long quantity) {
        Problem.Builder builder = Problem.builder().addBinType(io.heopack.engine.BinType.ofCapacity(capacity));
        new SplittableRandom(1).longs(rows, least, most + 1).forEach(size -> builder.addItem(size, quantity));
        return builder.build();
    }

    private static List<Object> measure(String sizes, Problem problem, Duration budget) {
        double[] first = new double[REPEATS];
        long[] over = new long[REPEATS];
        double[] gaps = new double[REPEATS];
        double longest = 0;
        for (int run = 0; run < REPEATS; run++) {
            List<Duration> times = new ArrayList<>();
            long started = System.nanoTime();
            Solution solution = Solver.solve(
                    problem,
                    SolveOptions.builder().timeBudget(budget).seed(run).build(),
                    each -> times.add(each.elapsed()),
                    JobControl.NONE);
            longest = Math.max(longest, (System.nanoTime() - started) / 1e6);
            first[run] = times.get(0).toNanos() / 1e6;
            over[run] = solution.cost() - solution.lowerBound();
            gaps[run] = 100 * solution.gap();
        }
        double slowest = Arrays.stream(first).max().orElseThrow();
        Arrays.sort(over);
        Arrays.sort(gaps);
        return List.of(
                sizes,
                problem.rowCount(),
                problem.largestCapacity(),
                millisToFirstPacking(problem),
                slowest,
                megabytesAtFirstPacking(problem),
                Solver.workingSetBytes(problem) / 1e6,
                over[REPEATS / 2],
                gaps[REPEATS / 2],
                longest,
                budget.toMillis());
    }

    /** The median of further runs that stop there. By then the code is compiled, for small problems as for large. */
    private static double millisToFirstPacking(Problem problem) {
        List<Duration> times = new ArrayList<>();
        for (int run = 0; run < FIRST_PACKINGS; run++) {
            Solver.solve(
                    problem,
                    SolveOptions.builder().timeBudget(Duration.ZERO).build(),
                    each -> times.add(each.elapsed()),
                    JobControl.NONE);
        }
        times.sort(null);
        return times.get(times.size() / 2).toNanos() / 1e6;
    }

    private static double megabytesAtFirstPacking(Problem problem) {
        long before = liveBytes();
        AtomicLong held = new AtomicLong();
        Solver.solve(
                problem,
                SolveOptions.builder().timeBudget(Duration.ZERO).build(),
                each -> held.set(liveBytes()),
                JobControl.NONE);
        return Math.max(0, held.get() - before) / 1e6;
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
