package io.heopack.files.input;

import io.heopack.files.input.format.JsonReader;
import io.heopack.files.input.grammar.KubectlTable;
import io.heopack.files.input.job.DraftBin;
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
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.FileContents;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.text.Role;
import io.heopack.files.input.workbook.Workbook;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Unit;
import io.heopack.files.units.Units;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the jobs of a file, and applies the flags to them. Every fault is a {@link UsageException} that names the place. */
public final class JobReader {
    private final ReadOptions options;
    private final JobFlags flags;
    private final FileContents contents;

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
            if (readings.size() > 1
                    && (merges || readings.stream().allMatch(each -> each.drafts.get(0).isTestReport))) {
                return readings.get(0).joinedWith(readings).jobs(idSuffix);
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
        return new Reading(new InputFile(name, bytes, options, true)).jobs("");
    }

    private InputFile open(String file) {
        return new InputFile(file, contents.of(file), options, true);
    }

    /** The reading of one file of items, with the bin types as they suit it. */
    private final class Reading {
        private final InputFile source;
        private final @Nullable Table binTable;
        private final List<DraftBin> flagged = flags.binTypes();
        /** Null until the items have told which columns of the table of bin types are resources. */
        private @Nullable BinReader listed;

        private final List<JobDraft> drafts;

        /** This file, and those that are merged into it. */
        private final List<InputFile> sources = new ArrayList<>();

        Reading(InputFile source) {
            this.source = source;
            sources.add(source);
            binTable = flags.binsFile() == null ? null : binTable(flags.binsFile());
            drafts = new LayoutChoice(source, hints(), flags.givesBins(), this::itemsOf).drafts();
            readBins(null);
            LineEvidence.check(
                    source, drafts.stream().mapToInt(draft -> draft.rows.size()).sum());
            if (binTable != null) {
                LineEvidence.check(binTable.source, listed().size());
            }
        }

        /** This is the first of all. */
        Reading joinedWith(List<Reading> all) {
            for (Reading other : all.subList(1, all.size())) {
                if (!other.resources().equals(resources())) {
                    throw other.source.error("it has other resources than the first file; give all the same columns");
                }
                sources.add(other.source);
            }
            MergedDrafts.intoTheFirst(
                    all.stream().flatMap(each -> each.drafts.stream()).toList());
            GroupNames.unify(drafts.get(0));
            return this;
        }

        List<JobFile> jobs(String idSuffix) {
            List<JobFile> jobs = new ArrayList<>();
            for (JobDraft draft : drafts) {
                applyFlags(draft);
                draft.request.setRequestId(draft.request.getRequestId() + (draft.named ? "" : idSuffix));
                jobs.add(new Scaling(draft).toJob(units -> report(draft, units)));
            }
            return jobs;
        }

        private JobDraft itemsOf(Table table) {
            ItemReader items = new ItemReader(table, hints());
            readBins(table);
            return items.read();
        }

        private void readBins(@Nullable Table items) {
            if (binTable != null && listed == null) {
                listed = new BinReader(binTable, flags.limits().keySet(), items);
            }
        }

        private List<DraftBin> listed() {
            return listed == null ? List.of() : listed.types();
        }

        private Set<String> resources() {
            return binTable == null ? Set.of() : binTable.resources.keySet();
        }

        private JobHints hints() {
            List<Column> columns = binTable == null ? List.of() : binTable.columns();
            Stream<String> ofTable = columns.stream()
                    .filter(column -> BinReader.isKey(column.heading)
                            && column.heading.unit().isEmpty())
                    .flatMap(Column::texts)
                    .filter(text -> Numbers.unitIn(text).isEmpty());
            List<Amount> sizes = flagged.stream().map(bin -> bin.size).toList();
            DoubleStream ofFlags = sizes.stream().filter(Amount::isBare).mapToDouble(Amount::roughly);
            double capacity = DoubleStream.concat(ofFlags, ofTable.mapToDouble(Numbers::roughly))
                    .reduce(0, Math::max);
            String unit = sizes.stream()
                    .map(Amount::unit)
                    .filter(Unit::isKnown)
                    .findFirst()
                    .orElse("");
            return new JobHints(
                    capacity,
                    Unit.dimensionOf(unit),
                    flags.kerf() != null,
                    flags.packWhatFits(),
                    flags.limits().keySet(),
                    columns);
        }

        private void applyFlags(JobDraft draft) {
            InputLimits.checkRows(draft.isRequest ? 0 : draft.rows.size(), InputLimits.MOST_ROWS, source);
            if (listed != null || !flagged.isEmpty()) {
                draft.bins.clear();
                Stream.concat(listed().stream(), flagged.stream()).forEach(draft::addCopyOf);
            }
            if (binTable != null) {
                GroupNames.match(draft, binTable.source);
            }
            if (!draft.isRequest && !flags.side().keepsGroups()) {
                GroupNames.dropIfOnlyOne(draft);
            }
            Numbers.ifGiven(FlagNames.KERF, flags.kerf(), kerf -> draft.kerf = kerf);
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
            draft.statesStock = binTable == null || binTable.has(Role.STOCK);
            draft.stockTable = listed == null ? StockTable.NONE : listed.asWritten();
            flags.side().applyTo(draft);
            draft.keepApart();
            flags.balance().applyTo(draft);
        }

        private List<String> report(JobDraft draft, Units units) {
            int groups = draft.groups().size();
            long pieces =
                    draft.rows.stream().mapToLong(row -> row.item.getQuantity()).sum();
            String counts = ReadingReport.count(draft.rows.size(), "row") + ", " + ReadingReport.count(pieces, "piece");
            counts += groups > 1 ? ", " + groups + " groups" : "";
            counts += units.size().unit().isEmpty()
                    ? ", no unit"
                    : ", in " + units.size().unitInWords();
            counts += sources.size() > 1 ? ", from " + sources.size() + " files" : "";
            List<String> sentences = source.report.sentences(drafts.size() > 1 ? drafts.size() + " jobs" : counts);
            if (!draft.isTestReport) {
                sources.stream().skip(1).forEach(other -> sentences.addAll(other.report.sentences("merged")));
            }
            if (binTable != null) {
                sentences.addAll(binTable.source.report.sentences(ReadingReport.count(listed().size(), "bin type")));
            }
            return sentences;
        }

        private Table binTable(String file) {
            InputFile bins = new InputFile(file, contents.of(file), options, false);
            List<String> named = options.named(options.names(Role.CAPACITY) ? Role.CAPACITY : Role.SIZE);
            Headers headers = new Headers(
                    bins, heading -> BinReader.isKey(heading) || named.stream().anyMatch(heading::isCalled));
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
