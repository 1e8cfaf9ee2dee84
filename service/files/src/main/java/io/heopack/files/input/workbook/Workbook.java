package io.heopack.files.input.workbook;

import io.heopack.files.input.table.Headers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.Line;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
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
        try (Spreadsheet book = open()) {
            List<String> names = book.names();
            int sheet = sheetOf(book, headers);
            source.report.use("sheet " + Cell.quoted(names.get(sheet)));
            IntStream.range(0, names.size())
                    .filter(other -> other != sheet)
                    .forEach(other -> source.report.leave("sheet " + Cell.quoted(names.get(other))));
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

    /** A flag may also give the sheet's position. */
    private int sheetOf(Spreadsheet book, Headers headers) throws IOException, XMLStreamException {
        List<String> names = book.names();
        List<String> withTable = new ArrayList<>();
        List<String> withNumbers = new ArrayList<>();
        for (int at = 0; at < names.size(); at++) {
            if (("" + (at + 1)).equals(source.sheet()) && !names.contains(source.sheet())) {
                return at;
            }
            boolean isOpen = source.sheet() == null && book.isVisible(at);
            List<Line> head = isOpen ? read(book, at, ROWS_OF_A_GLANCE).asSaved() : List.of();
            if (head.stream().anyMatch(SheetCells::hasNumber)) {
                (headers.hasKnownHeader(head) ? withTable : withNumbers).add(names.get(at));
            }
        }
        return source.pick("sheet", names, withTable.isEmpty() ? withNumbers : withTable)
                .map(names::indexOf)
                .orElse(0);
    }

    private SheetCells read(Spreadsheet book, int sheet, int mostRows) throws IOException, XMLStreamException {
        SheetCells cells = new SheetCells(source, mostRows);
        book.read(sheet, cells);
        return cells;
    }
}
