package io.heopack.files.input;

import static io.heopack.files.input.Workbooks.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.files.input.table.Headers;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.workbook.Workbook;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    private static final String HEADER = row(1, "Length", "Qty");

    @TempDir
    Path folder;

    @Test
    void aFormulaCountsByItsSavedValue() throws IOException {
        assertThat(read(HEADER + row(2, "><f>2*3</f><v>6</v>", "><f>1+2</f><v>3</v>"))
                        .request())
                .isEqualTo("3 x 6 | 10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"><f>2*3</f>", "><f>2*3</f><v></v>", "><f>2*3</f><v>0</v>"})
    void aFormulaThatWasNeverCalculatedIsAnError(String cell) throws IOException {
        assertThat(read(HEADER + row(2, 4, 1) + row(3, cell, 3)).complaint())
                .contains("line 3: the size is a formula with no saved value");
    }

    @Test
    void errorsAndDatesAreNoSizes() throws IOException {
        assertThat(read(HEADER + row(2, 4, 1) + row(3, " t=\"e\"><f>A9</f><v>#REF!</v>", 3))
                        .complaint())
                .contains("line 3: the size is '#REF!'");
        assertThat(read(HEADER + row(2, 4, 1) + row(3, " s=\"" + Workbooks.DATE_STYLE + "\"><v>46211</v>", 3))
                        .complaint())
                .contains("line 3: the size is 'date 2026-07-08'");
    }

    @Test
    void storedNumbersAndTimesAreReadAsWhatTheyAre() throws IOException {
        String time = " s=\"" + Workbooks.TIME_STYLE + "\"><v>2.6041666666666665E-3</v>";

        assertThat(read(HEADER + row(2, 2.125, 3), "--capacity", 6000).request())
                .contains("3 x 2.125");
        assertThat(read(row(1, "Duration") + row(2, time), "--capacity", "4min").request())
                .contains("3:45");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        General                  | 1200    | 1200
        `#,##0`                  | 1200    | 1200
        0.0" cm"                 | 120     | 120 cm
        0\\"                     | 31      | 31 "
        `0.0,," MB"`             | 3000000 | 3 MB
        `0,"K"`                  | 12000   | 12000
        0_);[Red](0)             | 880     | 880
        0" days"                 | 4       | 4 days
        [<1000]0" g";0" kg"      | 2000    | 2000 kg
        General" cm"             | 240     | 240 cm
        `# ??/16" in"`           | 31.875  | 31.8750 in
        `#,##0.00\\ "€"`         | 12.5    | 12.5
        0%                       | 0.35    | 35 percent
        [mm]:ss                  | 0.03125 | 0:45:00.000
        h:mm AM/PM               | 0.25    | 6:00:00.000
        d-mmm                    | 46085   | date 2026-03-04
        mmm                      | 46085   | date 2026-03-04
        0.00E+00                 | 1500    | 1500
        `# ?/?" in"`             | 14.5    | 14.5 in
        0.0" cm"                 | `31,5`  | 31,5 cm
        0.0" cm"                 | 2 m     | 2 m
        """)
    void aFormatGivesTheNumberItsMeaningInBothOfExcelsFiles(String format, String saved, String text)
            throws IOException {
        for (boolean isXlsx : List.of(true, false)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (var book = WorkbookFactory.create(isXlsx)) {
                var cell = book.createSheet().createRow(0).createCell(0);
                cell.setCellStyle(book.createCellStyle());
                cell.getCellStyle().setDataFormat(book.createDataFormat().getFormat(format));
                if (saved.matches("[\\d.]+")) {
                    cell.setCellValue(Double.parseDouble(saved));
                } else {
                    cell.setCellValue(saved);
                }
                book.write(bytes);
            }
            InputFile file = new InputFile("book", bytes.toByteArray(), ReadOptions.DEFAULT, true);

            assertThat(new Workbook(file)
                            .rows(new Headers(file, heading -> false))
                            .get(0)
                            .text(0))
                    .isEqualTo(text);
        }
    }

    @Test
    void hiddenRowsAreAskedAbout() throws IOException {
        String rows = HEADER + row(2, 6, 1) + row(3, 6, 1).replace("<row ", "<row hidden=\"1\" ");

        assertThat(read(rows).complaint()).contains("line 3: the row is hidden");
        assertThat(read(rows, "--capacity", 10, "--hidden-rows", "use").request())
                .isEqualTo("6, 6 | 10");
        assertThat(read(rows, "--capacity", 10, "--hidden-rows", "skip").request())
                .isEqualTo("6 | 10");
    }

    @Test
    void aHiddenColumnWithoutAHeadingIsAskedAbout() throws IOException {
        Path book = edited(sheet -> sheet.setColumnHidden(1, true), row(1, 6, 2) + row(2, 4, 3));

        assertThat(Reading.of(book, "--capacity", 10).complaint()).contains("line 1: column 2 is hidden");
        assertThat(Reading.of(book, "--capacity", 10).answered().request()).isEqualTo("6, 4 | 10");
        assertThat(Reading.of(book, "--capacity", 10, "--hidden-rows", "use").request())
                .isEqualTo("2 x 6, 3 x 4 | 10");
    }

    @Test
    void soIsAHiddenPieceWhereTheHeadingsRunDown() throws IOException {
        Path book = edited(sheet -> sheet.setColumnHidden(2, true), row(1, "Length", 6, 5, 4) + row(2, "Qty", 2, 1, 3));

        assertThat(Reading.of(book, "--capacity", 10).complaint()).contains("column 3 is hidden");
        assertThat(Reading.of(book, "--capacity", 10).answered().request()).isEqualTo("2 x 6, 3 x 4 | 10");
    }

    @Test
    void aCartonsWeightThatIsMergedOverItsContentsIsAskedAbout() throws IOException {
        Path book = merged(row(1, "Weight", "Item", "Qty")
                + row(2, 6, "cups", 1)
                + row(3, "", "plates", 1)
                + row(4, 3, "bowls", 1));

        assertThat(Reading.of(book, "--capacity", 10).complaint()).contains("line 3: a number that is merged");
        assertThat(Reading.of(book, "--capacity", 10).answered().request()).isEqualTo("6 cups, 3 bowls | 10");
        assertThat(Reading.of(book, "--capacity", 10, "--keep-line", 3).request())
                .isEqualTo("6 cups, 6 plates, 3 bowls | 10");
    }

    @Test
    void aMergedNumberThatCanMeanOnlyOneThingIsReadInSilence() throws IOException {
        assertThat(Reading.of(merged(HEADER + row(2, 6, 2) + row(3, "", 3)), "--capacity", 10)
                        .request())
                .isEqualTo("2 x 6, 3 x 6 | 10");
        assertThat(Reading.of(merged(row(1, "Price", "Length") + row(2, 9.5, 6) + row(3, "", 3)), "--capacity", 10)
                        .request())
                .isEqualTo("6, 3 | 10");
    }

    @Test
    void aMergedStockIsNotCountedTwice() throws IOException {
        Path bins = merged(row(1, "Stock", "Length") + row(2, 4, 10) + row(3, "", 12));
        Path items = Files.writeString(folder.resolve("items.csv"), "length\n6\n");

        assertThat(Reading.of(items, "--bins", bins).complaint())
                .contains("line 3: a number that is merged", "give each row its own");
    }

    @Test
    void ofSeveralSheetsTheOnlyTableIsTakenOrItAsks() throws IOException {
        Path one = Workbooks.write(
                folder.resolve("one.xlsx"), "Cover", row(1, "Order", 17), "Cuts", HEADER + row(2, 6, 2));
        Path two = Workbooks.write(
                folder.resolve("two.xlsx"), "Cuts", HEADER + row(2, 6, 2), "Bars", HEADER + row(2, 12, 5));

        assertThat(String.join("\n", Reading.of(one, "--capacity", 10).job().report()))
                .contains("sheet 'Cuts'", "not used: sheet 'Cover'");
        assertThat(Reading.of(two, "--capacity", 10).complaint())
                .contains("'Cuts', 'Bars' could each hold the table; choose with --sheet");
        assertThat(Reading.of(two, "--sheet", "cuts", "--bins", two, "--bins-sheet", "Bars")
                        .request())
                .isEqualTo("2 x 6 | 12 stock 5");
    }

    @Test
    void aDamagedWorkbookIsNamedAsSuch() throws IOException {
        Path cut = Files.write(
                folder.resolve("cut.xlsx"),
                Arrays.copyOf(Files.readAllBytes(Workbooks.write(folder.resolve("a.xlsx"), "S", HEADER)), 200));

        assertThat(Reading.of(cut, "--capacity", 10).complaint()).contains("or a damaged or encrypted one");
    }

    /** With the cells A2 and A3 merged. */
    private Path merged(String rows) throws IOException {
        return edited(sheet -> sheet.addMergedRegion(CellRangeAddress.valueOf("A2:A3")), rows);
    }

    private Path edited(Consumer<Sheet> edit, String rows) throws IOException {
        Path file = Workbooks.write(folder.resolve("edited.xlsx"), "Sheet", rows);
        try (var book = WorkbookFactory.create(new ByteArrayInputStream(Files.readAllBytes(file)));
                var out = Files.newOutputStream(file)) {
            edit.accept(book.getSheetAt(0));
            book.write(out);
        }
        return file;
    }

    private Reading read(String rows, Object... flags) throws IOException {
        Path file = Workbooks.write(folder.resolve("book.xlsx"), "Sheet", rows);
        return Reading.of(
                Stream.concat(Stream.of(file), flags.length == 0 ? Stream.of("--capacity", 10) : Stream.of(flags))
                        .toArray());
    }
}
