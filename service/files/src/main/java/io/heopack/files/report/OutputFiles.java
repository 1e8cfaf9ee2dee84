package io.heopack.files.report;

import static java.util.Objects.requireNonNull;

import io.heopack.avro.Item;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.report.csv.CutList;
import io.heopack.files.report.csv.MoveList;
import io.heopack.files.report.csv.PieceList;
import io.heopack.files.report.csv.Rows;
import io.heopack.files.report.csv.StockAfter;
import io.heopack.files.report.html.HtmlPage;
import io.heopack.files.report.plan.Solved;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that are written once all jobs have ended.
 *
 * @param reports each a cut list or a page, by its ending
 */
public record OutputFiles(
        List<Path> reports,
        @Nullable Path moves,
        @Nullable Path stockAfter,
        @Nullable Path assignment) {
    private interface Writing {
        void writeTo(Writer out) throws IOException;
    }

    public List<Path> all() {
        return Stream.concat(
                        reports.stream(),
                        Stream.of(moves, stockAfter, assignment).filter(Objects::nonNull))
                .toList();
    }

    /** Refuses files that could not be written, so that no job is solved in vain. */
    void check(List<JobFile> jobs) {
        Stream<Item> items = jobs.stream().flatMap(job -> job.request().getItems().stream());
        if (assignment != null && items.mapToDouble(Item::getQuantity).sum() > PieceList.MOST_PIECES) {
            throw new UsageException(FlagNames.ASSIGNMENT + " takes at most " + PieceList.MOST_PIECES
                    + " pieces; write a cut list with " + FlagNames.OUTPUT + ".");
        }
        if (stockAfter != null && jobs.size() != 1) {
            throw new UsageException(
                    FlagNames.STOCK_AFTER + " takes one job, since each job is solved as if it had all the stock.");
        }
        for (Path report : reports) {
            if (!report.toString().matches("(?is).*\\.(csv|html?)")) {
                throw new UsageException(report + ": " + FlagNames.OUTPUT + " must end in .csv or .html.");
            }
        }
        Set<Path> seen = new HashSet<>();
        for (Path file : all()) {
            Path folder = file.toAbsolutePath().getParent();
            if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
                throw new UsageException(file + ": its folder does not exist or cannot be written to.");
            }
            if (!seen.add(file.toAbsolutePath().normalize())
                    && (file.equals(moves) || file.equals(stockAfter) || file.equals(assignment))) {
                throw new UsageException(file + " is named for two outputs; give each a file of its own.");
            }
        }
    }

    void write(List<Solved> jobs) {
        if (moves != null && MoveList.rowsFor(jobs) > PieceList.MOST_PIECES) {
            throw new UsageException(FlagNames.MOVES + " takes at most " + PieceList.MOST_PIECES
                    + " moves, and the plan has " + MoveList.rowsFor(jobs) + "; no file was written.");
        }
        for (Path report : reports) {
            boolean isCsv = report.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
            write(report, isCsv ? out -> CutList.write(jobs, out) : out -> HtmlPage.write(jobs, out));
        }
        write(moves, out -> MoveList.write(jobs, formOf(moves), out));
        write(assignment, out -> PieceList.write(jobs, formOf(assignment), out));
        write(stockAfter, out -> StockAfter.write(jobs.get(0), out));
    }

    private static Rows.Form formOf(@Nullable Path file) {
        return String.valueOf(file).toLowerCase(Locale.ROOT).endsWith(".json") ? Rows::json : Rows::csv;
    }

    private static void write(@Nullable Path file, Writing contents) {
        if (file == null) {
            return;
        }
        try (Writer writer = Files.newBufferedWriter(file)) {
            contents.writeTo(writer);
        } catch (IOException e) {
            throw UsageException.ofFile(file, e);
        } catch (UncheckedIOException e) {
            throw UsageException.ofFile(file, requireNonNull(e.getCause()));
        }
    }
}
