package io.heopack.cli.options;

import io.heopack.avro.Algorithm;
import io.heopack.avro.Oversize;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Prefer;
import io.heopack.files.input.JobReader;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.job.JobFlags;
import io.heopack.files.input.text.FileContents;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and flags that make up the jobs of {@code solve}, {@code read} and {@code submit}. Flags override the files. */
public final class JobOptions {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "CSV, TSV, .xlsx, .xls, .ods, a list of sizes, JSON, a report of tests or a research layout; - or none for standard input.")
    List<String> files = new ArrayList<>();

    @Option(
            names = FlagNames.BUDGET,
            paramLabel = "TIME",
            description = "Solver time for each job: 500ms, 2s, 1m (default 1s).")
    @Nullable
    public Duration budget;

    @Option(
            names = FlagNames.CAPACITY,
            paramLabel = "SIZE",
            description = "One bin type of this capacity, such as 6000, 2.4m or 8ft.")
    @Nullable
    String capacity;

    @Option(
            names = FlagNames.BIN,
            paramLabel = "CAPACITY[:COST[:STOCK[:ID]]]",
            description = "A bin type. Repeat it for several.")
    List<String> bins = new ArrayList<>();

    @Option(
            names = FlagNames.BINS,
            paramLabel = "FILE",
            description = "A table of bin types: capacity, cost, stock, id.")
    @Nullable
    String binsFile;

    @Option(names = FlagNames.KERF, paramLabel = "SIZE", description = "What is lost between two neighbours.")
    @Nullable
    String kerf;

    @Option(names = FlagNames.MAX_ITEMS, paramLabel = "N", description = "The most pieces in a bin.")
    @Nullable
    Integer maxItems;

    @Option(
            names = FlagNames.LEAVE_OUT_OVERSIZE,
            description = "Pack around items that fit no bin, rather than refuse the job.")
    boolean leaveOutOversize;

    @Mixin
    BalanceOptions balance = new BalanceOptions();

    @Option(
            names = FlagNames.LIMIT,
            paramLabel = "NAME=AMOUNT",
            description = "A further resource of the bins. The table's column of that name holds its use.")
    Map<String, String> limits = new LinkedHashMap<>();

    @Option(
            names = FlagNames.PACK_WHAT_FITS,
            description = "With too little stock, leave out as little as can be. Bins without a cost are free.")
    boolean packWhatFits;

    @Option(
            names = "--prefer",
            paramLabel = "few-bins|few-patterns|long-offcut|even-loads|least-scrap",
            description = "A second goal among packings of the same cost.")
    @Nullable
    Prefer prefer;

    @Option(names = "--warm-start", paramLabel = "FILE", description = "Start from a result that --json printed.")
    @Nullable
    String warmStart;

    @Option(names = "--algorithm", paramLabel = "auto|heo", description = "heo is the published method alone.")
    @Nullable
    Algorithm algorithm;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the search (default: drawn, and reported).")
    @Nullable
    Long seed;

    @Option(
            names = FlagNames.MAX_ITERATIONS,
            paramLabel = "N",
            description = "Stop after this much work; with --seed, reproducibly.")
    @Nullable
    Long maxIterations;

    @Option(names = FlagNames.TARGET_GAP, paramLabel = "FRACTION", description = "Stop within this gap, such as 0.01.")
    @Nullable
    Double targetGap;

    @Option(
            names = FlagNames.UNIMPROVED,
            paramLabel = "TIME",
            description = "Stop after this long without an improvement.")
    @Nullable
    Duration unimproved;

    @Option(names = FlagNames.MERGE, description = "Make one job of all files. Reports of tests always do.")
    boolean merge;

    @Option(names = "--id", paramLabel = "ID", description = "The request id.")
    @Nullable
    String id;

    @Mixin
    SideOptions side = new SideOptions();

    @Mixin
    ReadingFlags reading = new ReadingFlags();

    /** Every file that is read. */
    public List<String> inputs() {
        return Stream.concat(
                        itemFiles().stream(), Stream.of(binsFile, warmStart).filter(Objects::nonNull))
                .toList();
    }

    /**
     * Reads every file before any job runs, so that a bad one is found at once.
     *
     * @param idSuffix added to the id of a job that is named after its file
     * @param keepsGroups whether a group that all rows share must stay named
     */
    public List<JobFile> read(FileContents contents, String idSuffix, boolean keepsGroups) {
        if (files.isEmpty() && Boolean.getBoolean("cli.keyboard")) {
            throw new UsageException("Name a file, or - to type sizes. See --help.");
        }
        JobReader reader = new JobReader(
                reading.options(),
                new JobFlags(
                        capacity,
                        bins,
                        binsFile,
                        kerf,
                        balance.flags(),
                        limits,
                        packWhatFits,
                        warmStart,
                        side.flags(keepsGroups)),
                contents);
        List<JobFile> jobs = reader.read(itemFiles(), merge, idSuffix);
        jobs.forEach(job -> override(job.request()));
        return jobs;
    }

    private List<String> itemFiles() {
        return files.isEmpty() ? List.of("-") : files;
    }

    private void override(PackingRequest request) {
        Optional.ofNullable(id).ifPresent(request::setRequestId);
        Optional.ofNullable(budget).map(Duration::toMillis).ifPresent(request::setTimeBudgetMs);
        Optional.ofNullable(unimproved).map(Duration::toMillis).ifPresent(request::setUnimprovedMs);
        Optional.ofNullable(seed).ifPresent(request::setSeed);
        Optional.ofNullable(algorithm).ifPresent(request::setAlgorithm);
        Optional.ofNullable(maxIterations).ifPresent(request::setMaxIterations);
        Optional.ofNullable(targetGap).ifPresent(request::setTargetGap);
        Optional.ofNullable(maxItems).ifPresent(request::setMaxItemsPerBin);
        Optional.ofNullable(prefer).ifPresent(request::setPrefer);
        if (prefer == Prefer.LEAST_SCRAP && request.getMinOffcut() == 0) {
            throw new UsageException(
                    "No offcut is scrap yet; give " + FlagNames.MIN_OFFCUT + " with --prefer least-scrap.");
        }
        side.override(request, reading.current != null);
        if (leaveOutOversize) {
            request.setOversize(Oversize.LEAVE_OUT);
        }
    }
}
