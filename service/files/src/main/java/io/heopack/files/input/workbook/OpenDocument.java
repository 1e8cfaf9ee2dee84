package io.heopack.files.input.workbook;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.Xml;
import io.heopack.files.input.workbook.Spreadsheet.Sheet;
import io.heopack.files.units.Unit;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** An .ods file. It saves each cell's text as it is shown, beside its value. */
final class OpenDocument implements Spreadsheet {
    static final String CONTENT = "content.xml";

    private final Parts parts;
    private final List<Sheet> sheets = new ArrayList<>();

    OpenDocument(Parts parts) throws IOException, XMLStreamException {
        this.parts = parts;
        Set<String> hidingStyles = new HashSet<>();
        String style = "";
        for (Xml xml = parts.open(CONTENT); xml.nextWithin(0); ) {
            if (xml.name().equals("style")) {
                style = xml.attribute("name");
            } else if (xml.name().equals("table-properties")
                    && xml.attribute("display").equals("false")) {
                hidingStyles.add(style);
            } else if (xml.name().equals("table")) {
                sheets.add(new Sheet(
                        sheets.size(), xml.attribute("name"), !hidingStyles.contains(xml.attribute("style-name"))));
            }
        }
    }

    /** An ISO 8601 duration, as a time with hours. */
    static String duration(String text) {
        return NumberFormat.time(BigDecimal.valueOf(Duration.parse(text).toMillis(), 3));
    }

    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    @Override
    public void read(Sheet sheet, SheetCells cells) throws IOException, XMLStreamException {
        Xml xml = parts.open(CONTENT);
        int tables = 0;
        while (tables <= sheet.index() && xml.nextWithin(0)) {
            tables += xml.name().equals("table") ? 1 : 0;
        }
        int column = 0;
        int number = 1;
        for (int depth = xml.depth(); !cells.isFull() && xml.nextWithin(depth); ) {
            if (xml.name().equals("table-column")) {
                int count = xml.number("number-columns-repeated", 1);
                cells.hideColumns(column, isHidden(xml) ? count : 0);
                column = Math.addExact(column, count);
            } else if (xml.name().equals("table-row")) {
                int times = xml.number("number-rows-repeated", 1);
                boolean hidden = isHidden(xml);
                readRow(xml, number, cells);
                cells.endRow(number, times, hidden);
                number = Math.addExact(number, times);
            }
        }
    }

    /** A covered cell lies under a merged one, and is not shown. */
    private static void readRow(Xml xml, int number, SheetCells cells) throws XMLStreamException {
        int column = 0;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            boolean isCovered = xml.name().equals("covered-table-cell");
            int times = xml.number("number-columns-repeated", 1);
            int lastRow = number + xml.number("number-rows-spanned", 1) - 1;
            String text = readCell(xml, cells);
            for (int at = column;
                    !isCovered && !text.isEmpty() && at - column < times && at < SheetCells.MOST_COLUMNS;
                    at++) {
                cells.set(at, text);
                cells.merge(at, number, lastRow);
            }
            column = Math.addExact(column, times);
        }
    }

    private static String readCell(Xml xml, SheetCells cells) throws XMLStreamException {
        String type = xml.attribute("value-type");
        String saved = xml.attribute(type.matches("date|time|boolean") ? type + "-value" : "value");
        boolean isFormula = !xml.attribute("formula").isEmpty();
        List<String> paragraphs = new ArrayList<>();
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            // Reading to the end of a comment or a drawing passes over the paragraphs within it.
            boolean isParagraph = xml.name().equals("p");
            String text = xml.text();
            if (isParagraph) {
                paragraphs.add(text);
            }
        }
        String shown = String.join("\n", paragraphs);
        if (isFormula && type.isEmpty() && paragraphs.isEmpty()) {
            return Cell.UNCALCULATED;
        }
        boolean isError = isFormula && shown.matches("#[^#].*|Err:\\d+");
        String text = saved.isEmpty() || isError ? shown : textOf(saved, type, shown);
        return isFormula && !isError ? cells.ofFormula(saved, text) : text;
    }

    private static String textOf(String saved, String type, String shown) {
        return switch (type) {
            case "date" -> NumberFormat.date(saved);
            case "time" -> duration(saved);
            case "boolean" -> saved;
            case "percentage" -> NumberFormat.percentage(Workbook.storedNumber(saved));
            default -> withUnit(Workbook.storedNumber(saved), shown);
        };
    }

    /** A format may show the number divided by a power of 1,000, as bytes are shown in MB. One with an exponent or a fraction does not. */
    private static String withUnit(BigDecimal number, String shown) {
        String unit = Numbers.unitIn(shown);
        if (!Unit.isKnown(unit)) {
            return Numbers.unmistakable(number);
        }
        double digits = Numbers.roughly(shown.replaceAll("(?<=\\d)[.,' \\h](?=\\d{3}(?!\\d))", ""));
        int thousands = digits > 0 && number.signum() > 0 && !shown.matches("(?s).*(\\d[eE][-+]?\\d|\\d/\\d).*")
                ? (int) Math.max(0, Math.round(Math.log10(number.doubleValue() / digits) / 3))
                : 0;
        return thousands > 0 && unit.length() == 1
                ? Numbers.unmistakable(number)
                : Numbers.unmistakable(number.movePointLeft(3 * thousands)) + " " + unit;
    }

    private static boolean isHidden(Xml xml) {
        return xml.attribute("visibility").matches("collapse|filter");
    }
}
