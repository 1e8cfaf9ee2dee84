package io.heopack.files.input.workbook;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.Xml;
import io.heopack.files.units.Amount;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** An .ods file. It saves each cell's text as it is shown, beside its value. */
final class OpenDocument implements Spreadsheet {
    static final String CONTENT = "content.xml";

    private final ZipFile zip;
    private final List<String> names = new ArrayList<>();
    private final BitSet hidden = new BitSet();

    OpenDocument(ZipFile zip) throws IOException, XMLStreamException {
        this.zip = zip;
        Set<String> hidingStyles = new HashSet<>();
        String style = "";
        for (Xml xml = content(); xml.nextWithin(0); ) {
            if (xml.name().equals("style")) {
                style = xml.attribute("name");
            } else if (xml.name().equals("table-properties")
                    && xml.attribute("display").equals("false")) {
                hidingStyles.add(style);
            } else if (xml.name().equals("table")) {
                hidden.set(names.size(), hidingStyles.contains(xml.attribute("style-name")));
                names.add(xml.attribute("name"));
            }
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public boolean isVisible(int sheet) {
        return !hidden.get(sheet);
    }

    @Override
    public void read(int sheet, SheetCells cells) throws IOException, XMLStreamException {
        Xml xml = content();
        int tables = 0;
        while (tables <= sheet && xml.nextWithin(0)) {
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
                boolean isHidden = isHidden(xml);
                readRow(xml, number, cells);
                cells.endRow(number, times, isHidden);
                number = Math.addExact(number, times);
            }
        }
    }

    private Xml content() throws IOException, XMLStreamException {
        return new Xml(new InputStreamReader(zip.getInputStream(zip.getEntry(CONTENT)), StandardCharsets.UTF_8));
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
        return isFormula && !isError ? cells.ofFormula(saved.equals("0"), text) : text;
    }

    private static String textOf(String saved, String type, String shown) {
        return switch (type) {
            case "date" -> SavedNumbers.date(saved);
            case "time" -> SavedNumbers.time(Duration.parse(saved));
            case "boolean" -> saved;
            case "percentage" -> SavedNumbers.amount(Double.parseDouble(saved), 0, Amount.PERCENT);
            default -> withUnit(Double.parseDouble(saved), shown);
        };
    }

    /** A number that is shown with an exponent or as a fraction is not divided. */
    private static String withUnit(double number, String shown) {
        double digits = Numbers.roughly(shown.replaceAll("(?<=\\d)[.,' \\h](?=\\d{3}(?!\\d))", ""));
        boolean mayBeDivided = digits > 0 && number > 0 && !shown.matches("(?s).*(\\d[eE][-+]?\\d|\\d/\\d).*");
        int thousands = mayBeDivided ? (int) Math.max(0, Math.round(Math.log10(number / digits) / 3)) : 0;
        return SavedNumbers.amount(number, thousands, Heading.unitIn(Numbers.unitIn(shown)));
    }

    private static boolean isHidden(Xml xml) {
        return xml.attribute("visibility").matches("collapse|filter");
    }
}
