package io.heopack.loadtest.instances;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.engine.Problem;
import io.heopack.files.input.JobReader;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.job.JobFlags;
import io.heopack.files.input.text.FileContents;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.support.UsageException;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A folder of instances. Each sub-folder is a set, and {@code optima.csv} beside them gives the known optima. A {@code .jsonl} file is a set too, with a request and its bounds on each line. */
@SuppressWarnings("NullAway.Init")
public final class Benchmarks {
    private static final String CLASSIC = "falkenauer-.|scholl-.|schwerin|waescher|hard28";

    /** The optimum is known to lie between the two bounds. */
    public record Case(String set, String name, Problem problem, long lower, long upper) {
        /** -1 if it is not known. */
        public long optimum() {
            return lower == upper ? upper : -1;
        }
    }

    @Parameters(paramLabel = "FOLDER", description = "Instances in any layout that 'heopack solve' reads.")
    Path folder;

    @Option(names = "--sets", paramLabel = "REGEX", description = "The sets to use; 'classic' is the classic 1,615.")
    String sets = ".*";

    @Option(
            names = "--names",
            paramLabel = "REGEX",
            description = "The names of files, or of requests in a .jsonl file, to use.")
    String names = ".*";

    @Option(
            names = "--every",
            paramLabel = "N",
            description = "Take every Nth instance, in order of path; of a .jsonl file, every Nth line.")
    int every = 1;

    private final JobReader reader = new JobReader(ReadOptions.DEFAULT, JobFlags.NONE, new FileContents());

    public List<Case> load() throws IOException {
        Map<String, Long> optima = optima();
        List<Path> files;
        try (Stream<Path> all = Files.walk(folder)) {
            files = all.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().matches("optima\\.csv|LICENSE|README.*|\\..*"))
                    .filter(file -> setOf(file).matches(sets.equals("classic") ? CLASSIC : sets))
                    .filter(file ->
                            isLines(file) || file.getFileName().toString().matches(names))
                    .sorted()
                    .toList();
        }
        List<Case> cases = new ArrayList<>();
        int seen = 0;
        for (Path file : files) {
            if (isLines(file)) {
                cases.addAll(readLines(file));
            } else if (seen++ % every == 0) {
                for (JobFile job : reader.read(List.of(file.toString()), false, "")) {
                    Order order = orderOf(job);
                    Long optimum = optima.get(order.requestId());
                    cases.add(new Case(
                            setOf(file),
                            order.requestId(),
                            order.problem(),
                            optimum == null ? 0 : optimum,
                            optimum == null ? Long.MAX_VALUE : optimum));
                }
            }
        }
        if (cases.isEmpty()) {
            throw new UsageException(folder + " holds no instance that matches.");
        }
        return cases;
    }

    private List<Case> readLines(Path file) throws IOException {
        List<Case> cases = new ArrayList<>();
        ObjectMapper json = new ObjectMapper();
        int seen = 0;
        for (String text : Files.readAllLines(file)) {
            JsonNode line = json.readTree(text);
            if (line.at("/request/requestId").asText().matches(names) && seen++ % every == 0) {
                Order order = orderOf(reader.read("request.json", json.writeValueAsBytes(line.path("request")))
                        .get(0));
                cases.add(new Case(
                        setOf(file),
                        order.requestId(),
                        order.problem(),
                        line.path("lower").asLong(),
                        line.path("upper").asLong()));
            }
        }
        return cases;
    }

    private static Order orderOf(JobFile job) {
        return new Order(job.request(), RequestRules.DEFAULT);
    }

    private static boolean isLines(Path file) {
        return file.toString().endsWith(".jsonl");
    }

    private static String setOf(Path file) {
        if (isLines(file)) {
            return file.getFileName().toString().replace(".jsonl", "");
        }
        return String.valueOf(
                requireNonNull(file.toAbsolutePath().normalize().getParent()).getFileName());
    }

    private Map<String, Long> optima() throws IOException {
        Map<String, Long> optima = new HashMap<>();
        for (Path file : List.of(folder.resolve("optima.csv"), folder.resolve("../optima.csv"))) {
            if (Files.exists(file)) {
                Files.readAllLines(file).stream()
                        .skip(1)
                        .map(line -> line.strip().split(",", -1))
                        .forEach(cells -> optima.put(cells[1], Long.valueOf(cells[2])));
            }
        }
        return optima;
    }
}
