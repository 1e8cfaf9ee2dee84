package io.heopack.files.input;

import io.heopack.files.input.format.JsonReader;
import io.heopack.files.input.grammar.KubectlTable;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.job.JobFlags;
import io.heopack.files.input.job.MergedDrafts;
import io.heopack.files.input.job.Scaling;
import io.heopack.files.input.job.StockTable;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.roles.BinReader;
import io.heopack.files.input.roles.GroupNames;
import io.heopack.files.input.roles.ItemReader;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Headers;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.FileContents;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.workbook.Workbook;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Unit;
import io.heopack.files.units.Units;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the jobs of a file, and applies the flags to them. Every fault is a {@link UsageException} that names the place. */
public final class JobReader {
    private final ReadOptions options;
    private final JobFlags flags;
    private final FileContents contents;
    private @Nullable InputFile binsFile;

    public JobReader(ReadOptions options, JobFlags flags) {
        this(options, flags, new FileContents());
    }

    public JobReader(ReadOptions options, JobFlags flags, FileContents contents) {
        this.contents = contents;
        this.options = options;
        this.flags = flags;
    }

    /**
     * Reads the files, or standard input for "-". Reports of tests make one job together, and with {@code merges} so do all files.
     *
     * @param idSuffix added to the id of a job that is named after its file
     */
    public List<JobFile> read(List<String> files, boolean merges, String idSuffix) {
        try {
            List<Reading> readings =
                    files.stream().map(file -> new Reading(open(file))).toList();
            if (readings.size() > 1 && (merges || readings.stream().allMatch(Reading::isTestReport))) {
                return readings.get(0)
                        .joinedWith(readings.subList(1, readings.size()))
                        .jobs(idSuffix);
            }
            return readings.stream()
                    .flatMap(reading -> reading.jobs(idSuffix).stream())
                    .toList();
        } catch (OutOfMemoryError e) {
            throw new UsageException(
                    String.join(", ", files)
                            + ": it does not fit into this Java heap; split the job, or give more memory with JAVA_OPTS=-Xmx....");
        }
    }

    /** The same for contents that are no file of their own. */
    public List<JobFile> read(String name, byte[] bytes) {
        return new Reading(new InputFile(name, bytes, options)).jobs("");
    }

    private InputFile open(String file) {
        return new InputFile(file, contents.of(file), options);
    }

    /** The reading of one file of items, with the bin types as they suit it. */
    private final class Reading {
        private final InputFile source;
        private final @Nullable Table binTable;
        private final List<JobDraft.Bin> flagged = flags.binTypes();
        private List<JobDraft.Bin> listed = List.of();
        private boolean binsStateStock = true;
        private StockTable stockTable = StockTable.NONE;

        private final List<JobDraft> drafts;

        /** This file, and those that are merged into it. */
        private final List<InputFile> sources = new ArrayList<>();

        Reading(InputFile source) {
            this.source = source;
            sources.add(source);
            binTable = flags.binsFile() == null ? null : binTable(flags.binsFile());
            drafts = new LayoutChoice(source, hints(), flags.givesBins(), this::itemsOf).drafts();
            if (binTable != null && listed.isEmpty()) {
                readBins(binTable, null);
            }
            LineEvidence.check(
                    source, drafts.stream().mapToInt(draft -> draft.rows.size()).sum());
            if (binTable != null) {
                LineEvidence.check(binTable.source, listed.size());
            }
        }

        boolean isTestReport() {
            return drafts.get(0).isTestReport;
        }

        Reading joinedWith(List<Reading> others) {
            for (Reading other : others) {
                if (!other.listed.equals(listed)) {
                    throw other.source.error("it has other resources than the first file; give all the same columns");
                }
                sources.add(other.source);
            }
            MergedDrafts.intoTheFirst(Stream.concat(Stream.of(this), others.stream())
                    .flatMap(reading -> reading.drafts.stream())
                    .toList());
            GroupNames.unify(drafts.get(0));
            return this;
        }

        List<JobFile> jobs(String idSuffix) {
            List<JobFile> jobs = new ArrayList<>();
            for (JobDraft draft : drafts) {
                applyFlags(draft);
                draft.request.setRequestId(draft.request.getRequestId() + (draft.named ? "" : idSuffix));
                jobs.add(new Scaling(draft).toJob(units -> report(draft, drafts.size(), units), this::warnings));
            }
            return jobs;
        }

        private JobDraft itemsOf(Table table) {
            ItemReader items = new ItemReader(table, hints());
            if (binTable != null) {
                readBins(binTable, items);
            }
            return items.read();
        }

        private void readBins(Table table, @Nullable ItemReader items) {
            BinReader reader = new BinReader(table, flags.limits().keySet(), items);
            listed = reader.read();
            binsStateStock = reader.statesStock();
            stockTable = reader.asWritten();
        }

        private JobHints hints() {
            Stream<String> ofTable = binTable == null
                    ? Stream.of()
                    : binTable.columns().stream()
                            .filter(column -> BinReader.isKey(column.heading)
                                    && column.heading.unit().isEmpty())
                            .flatMap(Column::texts)
                            .filter(text -> Numbers.unitIn(text).isEmpty());
            double capacity = DoubleStream.concat(
                            flagged.stream()
                                    .map(JobDraft.Bin::capacity)
                                    .filter(Amount::isBare)
                                    .mapToDouble(Amount::roughly),
                            ofTable.mapToDouble(Numbers::roughly))
                    .max()
                    .orElse(0);
            String dimension = flagged.stream()
                    .map(bin -> bin.capacity().unit())
                    .filter(Unit::isKnown)
                    .map(unit -> Unit.called(unit).get(0).dimension())
                    .findFirst()
                    .orElse("");
            List<Heading> headings = binTable == null
                    ? List.of()
                    : binTable.columns().stream().map(column -> column.heading).toList();
            return new JobHints(
                    capacity,
                    dimension,
                    flags.kerf() != null,
                    flags.packWhatFits(),
                    flags.limits().keySet(),
                    headings);
        }

        private void applyFlags(JobDraft draft) {
            InputLimits.checkRows(draft.isRequest ? 0 : draft.rows.size(), InputLimits.MOST_ROWS, source);
            if (!listed.isEmpty() || !flagged.isEmpty()) {
                draft.bins.clear();
                draft.bins.addAll(listed);
                draft.bins.addAll(flagged);
            }
            if (binTable != null) {
                GroupNames.match(draft, binTable.source);
            }
            if (!draft.isRequest && !flags.side().keepsGroups()) {
                GroupNames.dropIfOnlyOne(draft);
            }
            Optional.ofNullable(flags.kerf()).ifPresent(text -> draft.kerf = Numbers.ofFlag(FlagNames.KERF, text));
            flags.side().addWorkers(draft, flags.balance().count());
            flags.balance().countBins(draft);
            flags.limits()
                    .forEach((name, amount) ->
                            draft.addLimit(name, Numbers.ofFlag(FlagNames.LIMIT + " " + name, amount)));
            if (flags.packWhatFits()) {
                draft.packWhatFits();
            }
            Optional.ofNullable(flags.warmStart())
                    .ifPresent(file -> draft.warmStart = new JsonReader(open(file)).patternsOfResult());
            if (draft.bins.isEmpty() && !draft.statesBins) {
                throw source.error("it gives no capacity; add " + FlagNames.CAPACITY + ", " + FlagNames.BIN + ", "
                        + FlagNames.BINS + " or " + FlagNames.BALANCE);
            }
            draft.statesStock = binsStateStock;
            draft.stockTable = stockTable;
            flags.side().applyTo(draft);
            draft.keepApart();
            flags.balance().applyTo(draft);
        }

        private List<String> report(JobDraft draft, int jobs, Units units) {
            long groups = draft.rows.stream()
                    .map(row -> row.rules().group())
                    .distinct()
                    .count();
            String counts = ReadingReport.count(draft.rows.size(), "row") + ", "
                    + ReadingReport.count(
                            draft.rows.stream()
                                    .mapToLong(JobDraft.Row::quantity)
                                    .sum(),
                            "piece")
                    + (groups > 1 ? ", " + groups + " groups" : "")
                    + (units.size().unit().isEmpty()
                            ? ", no unit"
                            : ", in " + units.size().unitInWords());
            List<String> sentences = source.report.sentences(
                    jobs > 1
                            ? jobs + " jobs"
                            : counts + (sources.size() > 1 ? ", from " + sources.size() + " files" : ""));
            if (!draft.isTestReport) {
                sources.stream().skip(1).forEach(other -> sentences.addAll(other.report.sentences("merged")));
            }
            if (binTable != null) {
                sentences.addAll(binTable.source.report.sentences(ReadingReport.count(listed.size(), "bin type")));
            }
            return sentences;
        }

        private List<String> warnings() {
            return Stream.concat(
                            sources.stream().flatMap(each -> each.report.warnings().stream()),
                            Stream.ofNullable(binTable).flatMap(table -> table.source.report.warnings().stream()))
                    .toList();
        }

        /** The file is decoded once for all the items' files. */
        private Table binTable(String file) {
            binsFile = binsFile == null ? open(file) : binsFile;
            InputFile bins = binsFile.forBins();
            String named = options.columns().capacity() != null
                    ? options.columns().capacity()
                    : options.columns().size();
            Headers headers = new Headers(
                    bins, heading -> BinReader.isKey(heading) || (named != null && heading.isCalled(named)));
            Table table = bins.isWorkbook()
                    ? headers.in(new Workbook(bins).rows(headers))
                    : JsonReader.mayRead(bins)
                            ? new JsonReader(bins).tableOfBins()
                            : Optional.ofNullable(KubectlTable.of(bins)).orElseGet(headers::inText);
            if (table == null) {
                throw bins.error("it needs a header row such as capacity,cost,stock,id, and a row for each bin type");
            }
            return table;
        }
    }
}
