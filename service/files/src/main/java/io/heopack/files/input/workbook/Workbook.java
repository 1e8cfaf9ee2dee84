package io.heopack.files.input.workbook;

import io.heopack.files.input.table.Headers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.workbook.Spreadsheet.Sheet;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** Reads one sheet of an .xlsx, .xls or .ods file as rows of cells. A formula counts by the value that was saved with it. */
public final class Workbook {
    /** A header is within this many rows. */
    static final int ROWS_OF_A_GLANCE = 70;

    /** Sheets are streamed, so they may inflate to this many times what a text file may hold. */
    private static final int INFLATION = 4;

    private final InputFile source;

    public Workbook(InputFile source) {
        this.source = source;
    }

    /** The rows of the sheet that a flag names, or of the only one that has a table. */
    public List<Line> rows(Headers headers) {
        String name = source.sheet();
        try (Spreadsheet book = open()) {
            Sheet sheet = name == null ? theOneWithATable(book, headers) : named(book.sheets(), name);
            source.report.use("sheet " + Cell.quoted(sheet.name()));
            book.sheets().stream()
                    .filter(other -> !other.equals(sheet))
                    .forEach(other -> source.report.leave("sheet " + Cell.quoted(other.name())));
            return read(book, sheet, Integer.MAX_VALUE).asMeant();
        } catch (UsageException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw source.error(
                    "it is no .xlsx, .xls or .ods workbook, or a damaged or encrypted one; save the sheet again, or as CSV");
        }
    }

    private Spreadsheet open() throws IOException, XMLStreamException {
        byte[] bytes = source.workbook();
        if (bytes[0] != 'P') {
            return new Excel(bytes, false);
        }
        ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
        checkInflation(zip);
        return zip.getEntry(OpenDocument.CONTENT) != null ? new OpenDocument(zip) : new Excel(bytes, true);
    }

    /** Inflates every part without keeping it, since the sizes that a zip file declares may be false. */
    private void checkInflation(ZipFile zip) throws IOException {
        long most = INFLATION * InputLimits.mostBytes();
        long left = most;
        for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
            try (InputStream in = zip.getInputStream(part)) {
                left -= IOUtils.skip(in, left + 1);
            }
            if (left < 0) {
                throw source.error(InputLimits.tooLarge("it inflates to", most));
            }
        }
    }

    private Sheet named(List<Sheet> sheets, String name) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.name().equalsIgnoreCase(name)),
                        sheets.stream().filter(sheet -> name.equals("" + (sheet.index() + 1))))
                .findFirst()
                .orElseThrow(() ->
                        source.error("it has no sheet called " + Cell.quoted(name) + "; there are " + namesOf(sheets)));
    }

    private Sheet theOneWithATable(Spreadsheet book, Headers headers) throws IOException, XMLStreamException {
        String flag = source.sheetFlag();
        List<Sheet> withTable = new ArrayList<>();
        List<Sheet> withNumbers = new ArrayList<>();
        for (Sheet sheet : book.sheets().stream().filter(Sheet::visible).toList()) {
            List<Line> head = read(book, sheet, ROWS_OF_A_GLANCE).asSaved();
            if (head.stream().anyMatch(SheetCells::hasNumber)) {
                (headers.hasKnownHeader(head) ? withTable : withNumbers).add(sheet);
            }
        }
        List<Sheet> candidates = withTable.isEmpty() ? withNumbers : withTable;
        if (candidates.size() > 1) {
            throw source.ask(
                    0,
                    "the sheets " + namesOf(candidates) + " each hold a table; choose with " + flag,
                    flag,
                    candidates.get(0).name());
        }
        return candidates.isEmpty() ? book.sheets().get(0) : candidates.get(0);
    }

    private SheetCells read(Spreadsheet book, Sheet sheet, int mostRows) throws IOException, XMLStreamException {
        SheetCells cells = new SheetCells(source, mostRows);
        book.read(sheet, cells);
        return cells;
    }

    private static String namesOf(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Cell.quoted(sheet.name())).collect(Collectors.joining(", "));
    }
}
