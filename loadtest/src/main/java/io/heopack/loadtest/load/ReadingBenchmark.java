package io.heopack.loadtest.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.files.input.JobReader;
import io.heopack.files.input.job.BalanceFlags;
import io.heopack.files.input.job.JobFlags;
import io.heopack.files.input.job.SideFlags;
import io.heopack.files.input.text.FileContents;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "reading", description = "The time to read a file of 100,000 rows, and one of ten times that.")
@SuppressWarnings("NullAway.Init")
public final class ReadingBenchmark implements Callable<Integer> {
    private static final int ROWS = 100_000;
    private static final int RUNS = 3;

    private static final JobFlags BARS =
            new JobFlags("6000", List.of(), null, null, BalanceFlags.NONE, Map.of(), false, null, SideFlags.NONE);

    @Mixin
    Report report;

    private record Layout(String name, String start, IntFunction<String> row) {}

    @Override
    public Integer call() throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        for (Layout layout : List.of(
                new Layout("list.txt", "", size -> size + "\n"),
                new Layout("table.csv", "part;length (mm);qty\n", size -> "p" + size + ";" + size + ",5;2\n"),
                new Layout("records.jsonl", "", size -> "{\"name\":\"p" + size + "\",\"size\":" + size + "}\n"))) {
            medianMillis(layout, ROWS);
            double few = medianMillis(layout, ROWS);
            double many = medianMillis(layout, 10 * ROWS);
            rows.add(List.of(layout.name(), few, many, many / few));
        }
        report.table("From bytes to a request", "file|100,000 rows, ms|1,000,000 rows, ms|ratio", rows);
        report.write("reading");
        return 0;
    }

    private static double medianMillis(Layout layout, int rows) {
        byte[] contents = new SplittableRandom(1)
                .ints(rows, 100, 6_000)
                .mapToObj(layout.row())
                .collect(Collectors.joining("", layout.start(), ""))
                .getBytes(UTF_8);
        double[] millis = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            System.gc();
            long start = System.nanoTime();
            int read = new JobReader(ReadOptions.DEFAULT, BARS, new FileContents())
                    .read(layout.name(), contents)
                    .get(0)
                    .request()
                    .getItems()
                    .size();
            millis[run] = (double) (System.nanoTime() - start) / 1e6;
            if (read != rows) {
                throw new IllegalStateException(layout.name() + " gave " + read + " rows");
            }
        }
        Arrays.sort(millis);
        return millis[RUNS / 2];
    }
}
