package io.heopack.files.input;

import io.heopack.files.input.format.DescribedLines;
import io.heopack.files.input.format.FoldedList;
import io.heopack.files.input.format.JsonReader;
import io.heopack.files.input.format.ListLayout;
import io.heopack.files.input.format.ListLines;
import io.heopack.files.input.format.ResearchReader;
import io.heopack.files.input.format.RowsAcross;
import io.heopack.files.input.format.SizesInNames;
import io.heopack.files.input.grammar.KubectlTable;
import io.heopack.files.input.grammar.TestReports;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.roles.Folders;
import io.heopack.files.input.roles.SizeColumn;
import io.heopack.files.input.table.Headers;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadOptions.Format;
import io.heopack.files.input.text.Role;
import io.heopack.files.input.workbook.Workbook;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out the layout of a file of items, and hands its tables to the reader of items. */
final class LayoutChoice {
    private final InputFile source;
    private final Format format;
    private final JobHints hints;
    private final boolean binsAreGiven;
    private final Function<Table, JobDraft> itemsOf;
    private final Headers headers;

    LayoutChoice(InputFile source, JobHints hints, boolean binsAreGiven, Function<Table, JobDraft> itemsOf) {
        this.source = source;
        this.hints = hints;
        this.binsAreGiven = binsAreGiven;
        this.itemsOf = itemsOf;
        format = source.options.format();
        List<String> named = source.options.named(Role.SIZE);
        headers = new Headers(
                source, heading -> SizeColumn.isKey(heading) || named.stream().anyMatch(heading::isCalled));
    }

    List<JobDraft> drafts() {
        if (source.isWorkbook()) {
            return List.of(ofWorkbook());
        }
        Table tests = format == Format.AUTO || format == Format.TABLE ? TestReports.of(source) : null;
        if (tests != null) {
            JobDraft draft = itemsOf.apply(tests);
            draft.isTestReport = true;
            return List.of(draft);
        }
        JobDraft folded = binsAreGiven && format != Format.BPPLIB ? FoldedList.read(source) : null;
        if (folded != null) {
            return List.of(folded);
        }
        if (format == Format.JSON || (format == Format.AUTO && JsonReader.mayRead(source))) {
            return new JsonReader(source).jobs(itemsOf);
        }
        Table table = format == Format.AUTO || format == Format.TABLE ? tableInText() : null;
        if (table == null && format == Format.TABLE) {
            throw source.error("no header row has a column called "
                    + source.options.named(Role.SIZE).stream().findFirst().orElse("size, length or weight"));
        }
        return table != null ? List.of(itemsOf.apply(table)) : headerless();
    }

    private JobDraft ofWorkbook() {
        List<Line> rows = new Workbook(source).rows(headers);
        Table across = RowsAcross.in(source, rows, false);
        Table table = across != null ? across : headers.in(rows);
        if (table != null) {
            return itemsOf.apply(SizesInNames.addTo(table));
        }
        source.layout.settleColumns(rows);
        return listOf(ListLines.withoutTitles(source, rows, Set.of()), false);
    }

    private @Nullable Table tableInText() {
        Table ofKubectl = KubectlTable.of(source);
        if (ofKubectl != null) {
            return ofKubectl;
        }
        Table across = RowsAcross.inText(source);
        Table table = across != null ? across : headers.inText();
        return table == null ? null : SizesInNames.addTo(table);
    }

    private List<JobDraft> headerless() {
        // A position that a flag gives counts the words of a line.
        Table described =
                format == Format.AUTO && !source.options.names(Role.SIZE) ? DescribedLines.tableOf(source) : null;
        if (described != null) {
            return List.of(itemsOf.apply(described));
        }
        List<Line> words = CellSplitter.split(source, CellSplitter.SPACES, CellSplitter.ALL);
        ResearchReader research = new ResearchReader(source, words);
        if (format == Format.BPPLIB || (format == Format.AUTO && research.recognises(binsAreGiven, hints.capacity()))) {
            return research.read();
        }
        ListLines lines = new ListLines(source, words);
        return List.of(listOf(lines.rows(words), lines.delimiter == ';'));
    }

    private JobDraft listOf(List<Line> rows, boolean continental) {
        JobDraft draft = itemsOf.apply(new ListLayout(source, hints, rows, continental).toTable());
        Folders.dropParents(draft);
        return draft;
    }
}
