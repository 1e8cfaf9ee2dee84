package io.heopack.loadtest.solver;

import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.Solver;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.report.html.HtmlPage;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.TextReport;
import io.heopack.loadtest.instances.LopsidedJobs;
import io.heopack.loadtest.report.Report;
import io.heopack.schemas.Codec;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.TooManyElementsException;
import io.heopack.schemas.UndecodableException;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import io.heopack.translate.Results;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lopsided",
        description =
                "Awkward shapes of request, timed from their bytes to their reports. Run it with JAVA_OPTS=-Xmx512m.")
@SuppressWarnings("NullAway.Init")
public final class LopsidedBenchmark implements Callable<Integer> {
    private static final int LINES_OF_TEXT = 20;

    @Mixin
    Report report;

    @Option(names = "--only", split = ",", paramLabel = "SHAPE", description = "${COMPLETION-CANDIDATES}")
    List<LopsidedJobs> shapes = List.of(LopsidedJobs.values());

    @Option(names = "--scales", split = ",", paramLabel = "FACTOR", description = "Of each shape's usual size.")
    List<Double> scales = List.of(0.1, 1.0, 10.0);

    @Option(names = "--budget", paramLabel = "TIME")
    Duration budget = Duration.ofSeconds(1);

    @Option(names = "--with", split = ",", paramLabel = "FIELD", description = "startBeforeStop, bestEffort or details")
    List<String> switches = List.of();

    private final Codec codec = new Codec(null);
    private long lapStartedAt;

    @Override
    public Integer call() throws IOException, UndecodableException {
        List<List<Object>> rows = new ArrayList<>();
        for (LopsidedJobs shape : shapes) {
            for (double scale : scales) {
                int size = (int) (shape.usualSize * scale);
                byte[] bytes = encoded(shape.request(size, budget));
                rows.add(Stream.concat(Stream.of(shape, size, bytes.length), cellsFor(bytes).stream())
                        .toList());
            }
        }
        report.table(
                "In a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                "shape|size|bytes|read ms|validate ms|solve ms|report ms|status|cost",
                rows);
        report.write("lopsided");
        return 0;
    }

    private byte[] encoded(PackingRequest request) {
        switches.forEach(field -> request.put(field, true));
        return codec.encode(MessageType.REQUEST, "", request);
    }

    private List<Object> cellsFor(byte[] bytes) throws IOException, UndecodableException {
        lap();
        PackingRequest request;
        Order order;
        long reading = 0;
        try {
            request = codec.decodeRecord(
                    MessageType.REQUEST, Payload.of("", bytes), RequestRules.DEFAULT.elementLimits());
            reading = lap();
            order = new Order(request, RequestRules.DEFAULT);
        } catch (InvalidProblemException | TooManyElementsException refusal) {
            return List.of(reading, lap(), 0, 0, "REJECTED", "");
        }
        long validating = lap();
        PackingResult result = Results.of(order, Solver.solve(order.problem(), order.options(1)));
        long solving = lap();
        Solved solved = new Solved(JobFile.of(request), result, List.of());
        HtmlPage.write(List.of(solved), Writer.nullWriter());
        TextReport.print(solved, LINES_OF_TEXT, new PrintWriter(Writer.nullWriter()));
        return List.of(reading, validating, solving, lap(), result.getStatus(), result.getCost());
    }

    private long lap() {
        long before = lapStartedAt;
        lapStartedAt = System.nanoTime();
        return TimeUnit.NANOSECONDS.toMillis(lapStartedAt - before);
    }
}
