package io.heopack.files.input.workbook;

import static io.heopack.files.input.text.Cell.UNCALCULATED;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;

/** An .xlsx or an .xls file. Apache POI is loaded only when such a file is read. */
final class Excel implements Spreadsheet {
    private final org.apache.poi.ss.usermodel.Workbook book;
    private final boolean isZipped;
    private final Map<Short, ExcelFormat> formats = new HashMap<>(Map.of((short) 0, new ExcelFormat(0, "General")));

    /** The sheets of an .xlsx are streamed, since POI's own model of a million rows would not fit the heap. */
    Excel(byte[] bytes, boolean isZipped) throws IOException {
        this.isZipped = isZipped;
        book = isZipped
                ? StreamingReader.builder().setIncludePhoneticRuns(false).open(new ByteArrayInputStream(bytes))
                : new HSSFWorkbook(new ByteArrayInputStream(bytes));
    }

    @Override
    public List<String> names() {
        return IntStream.range(0, book.getNumberOfSheets())
                .mapToObj(book::getSheetName)
                .toList();
    }

    @Override
    public boolean isVisible(int sheet) {
        return !book.isSheetHidden(sheet) && !book.isSheetVeryHidden(sheet);
    }

    @Override
    public void read(int sheet, SheetCells cells) {
        var rows = book.getSheetAt(sheet);
        for (Iterator<Row> each = rows.iterator(); !cells.isFull() && each.hasNext(); ) {
            Row row = each.next();
            row.forEach(cell -> cells.set(cell.getColumnIndex(), textOf(cell, cells)));
            cells.endRow(row.getRowNum() + 1, 1, row.getZeroHeight());
        }
        IntStream.range(0, SheetCells.MOST_COLUMNS)
                .filter(rows::isColumnHidden)
                .forEach(column -> cells.hideColumns(column, 1));
        rows.getMergedRegions()
                .forEach(span -> cells.merge(span.getFirstColumn(), span.getFirstRow() + 1, span.getLastRow() + 1));
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private String textOf(Cell cell, SheetCells cells) {
        if (cell.getCellType() != CellType.FORMULA) {
            return textOf(cell, cell.getCellType());
        }
        CellType saved = cell.getCachedFormulaResultType();
        String text = textOf(cell, saved);
        return text.isEmpty() && saved != CellType.STRING
                ? UNCALCULATED
                : cells.ofFormula(
                        !text.isEmpty() && saved == CellType.NUMERIC && cell.getNumericCellValue() == 0, text);
    }

    private String textOf(Cell cell, CellType type) {
        return switch (type) {
            // The streaming reader calls an empty value a number too.
            case NUMERIC ->
                isZipped && cell.getStringCellValue().isEmpty()
                        ? ""
                        : formatOf(cell).textOf(cell.getNumericCellValue());
            case STRING -> formatOf(cell).textOf(cell.getStringCellValue());
            case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
            case ERROR ->
                isZipped
                        ? cell.getStringCellValue().replaceFirst("^ERROR: +", "")
                        : FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }

    /** A file without styles gives its cells none. */
    private ExcelFormat formatOf(Cell cell) {
        CellStyle style = cell.getCellStyle();
        return formats.computeIfAbsent(
                style == null ? 0 : style.getDataFormat(),
                number -> new ExcelFormat(number, style.getDataFormatString()));
    }
}
