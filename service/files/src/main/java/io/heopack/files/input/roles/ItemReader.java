package io.heopack.files.input.roles;

import io.heopack.files.input.job.DraftRow;
import io.heopack.files.input.job.FileRows;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Amount;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The one way from cells to a job's rows, whatever file the table came from. */
public final class ItemReader {
    private final Table table;
    private final InputFile source;
    private final JobHints around;
    private final GroupNames groups = new GroupNames();

    /** Settles the columns that the headings name. */
    public ItemReader(Table table, JobHints around) {
        this.table = table;
        this.around = around;
        source = table.source;
        ItemColumns.assign(table, around);
    }

    public JobDraft read() {
        new RowFilter(table).dropNotes();
        Numbers numbers = Cells.numbersOf(table);
        List<Line> sized = List.copyOf(table.rows);
        List<Amount> sizes = sized.stream()
                .map(row -> new Cells(table, row, numbers).size(Role.SIZE))
                .toList();
        if (!table.isOfAProgram()) {
            new Totals(table).dropBy(sizes);
            new Switches(table).dropRowsThatAreOff();
            doubtUnusedColumns();
            doubtMergedAmounts();
        }
        table.report();
        doubtQuantities(numbers);
        JobDraft draft = new JobDraft(source, "");
        draft.lengths = ItemColumns.areLengths(table);
        draft.sizeHeading = table.get(Role.SIZE).heading.text();
        table.all(Role.KEPT).forEach(column -> draft.keptColumns.add(cellsOf(column)));
        SideCells side = new SideCells(table, draft);
        int at = 0;
        for (Line row : table.rows) {
            // The rows that are left keep their order, and are compared by identity.
            while (!sized.get(at).equals(row)) {
                at++;
            }
            Cells cells = new Cells(table, row, numbers);
            draft.rows.add(side.read(cells, rowOf(cells, sizes.get(at))));
        }
        doubtBlankGroups();
        draft.kerf = kerf(numbers);
        return draft;
    }

    private void doubtUnusedColumns() {
        // What a piece is worth is what leaving it out costs.
        for (Column column :
                table.free(Meaning.UNKNOWN).filter(Column::isNumeric).toList()) {
            if (around.packsWhatFits() && !table.has(Role.PENALTY) && column.heading.has(Meaning.WORTH)) {
                String cause = column.label() + " could be the penalty for leaving a piece out";
                throw table.whichRole(column, cause, Role.PENALTY, true);
            }
        }
        if (!table.isStated(table.get(Role.SIZE))) {
            new SizeEvidence(table, around).check();
        }
        QuantityColumn.assignByContents(table);
        new MaterialEvidence(table, around).check();
    }

    /** A packing list merges a carton's weight over its contents. A length beside a quantity of the row's own can only be each row's. */
    private void doubtMergedAmounts() {
        boolean areLengths = ItemColumns.areLengths(table);
        if (!areLengths || !table.has(Role.QUANTITY)) {
            source.layout.doubtMerged(
                    table.get(Role.SIZE).position, table.rows, areLengths ? FlagNames.KEEP_LINE : FlagNames.SKIP_LINE);
        }
        table.resources
                .values()
                .forEach(column -> source.layout.doubtMerged(column.position, table.rows, FlagNames.KEEP_LINE));
    }

    /** It may stand on every row, or on one. */
    private Amount kerf(Numbers numbers) {
        Column column = table.get(Role.KERF);
        List<Amount> kerfs = table.rows.stream()
                .filter(row -> !column.text(row).isEmpty())
                .map(row -> new Cells(table, row, numbers).amountIn(column, "kerf"))
                .toList();
        Amount widest =
                kerfs.stream().max(Comparator.comparingDouble(Amount::roughly)).orElse(Amount.ZERO);
        if (kerfs.stream().anyMatch(kerf -> !kerf.text().equals(widest.text()))) {
            String cause = "rows differ in " + column.label() + ", and a job has one kerf; give " + FlagNames.KERF;
            throw table.ask(cause, FlagNames.KERF, widest.text());
        }
        return widest;
    }

    private FileRows.Cells cellsOf(Column column) {
        String heading = column.heading.text().isEmpty() ? column.label() : column.heading.text();
        return new FileRows.Cells(
                heading, new ArrayList<>(table.rows.stream().map(column::text).toList()));
    }

    private DraftRow rowOf(Cells cells, Amount size) {
        DraftRow row =
                new DraftRow(size, table.has(Role.QUANTITY) ? cells.count(Role.QUANTITY) : 1, cells.text(Role.ID));
        row.resources = table.resources.isEmpty() ? Map.of() : cells.resources();
        row.penalty = cells.optionalCost(Role.PENALTY);
        row.item.setGroup(groups.of(cells));
        row.item.setMaxPerBin(cells.smallLimit(Role.MAX_PER_BIN));
        return row;
    }

    /** 2.000 in every row is two. Beside plain numbers it may be two thousand. */
    private void doubtQuantities(Numbers numbers) {
        Column quantity = table.get(Role.QUANTITY);
        for (Line row : quantity.texts().anyMatch(text -> !text.contains(".")) ? table.rows : List.<Line>of()) {
            if (quantity.text(row).contains(".")
                    && numbers.amount(quantity.cell(row), "quantity").mayBeThousands()) {
                throw Numbers.askAboutThousands(source, row.number, quantity.text(row));
            }
        }
    }

    /** Lists often name a material once, for the rows below too. */
    private void doubtBlankGroups() {
        for (Column column : table.all(Role.GROUP)) {
            for (Line row : table.isStated(column) || column.isEmpty() ? List.<Line>of() : table.rows) {
                if (column.text(row).isEmpty()) {
                    String cause = column.label() + " is empty, which could mean the same as above or none";
                    String fix = "; fill it in, or give " + Role.GROUP.flag + " " + column.asFlag() + " for none";
                    boolean mayBeAsAbove = !column.text(table.rows.get(0)).isEmpty();
                    throw mayBeAsAbove
                            ? source.ask(row.number, cause + fix)
                            : source.ask(row.number, cause + fix, Role.GROUP.flag, column.asArgument());
                }
            }
        }
    }
}
