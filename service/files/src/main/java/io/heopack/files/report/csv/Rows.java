package io.heopack.files.report.csv;

import com.fasterxml.jackson.core.JsonGenerator;
import io.heopack.files.input.text.Cell;
import io.heopack.schemas.Json;
import io.heopack.support.Printable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a table, for a spreadsheet or for a script. A cell is a number, a user's text, or empty. */
public interface Rows extends AutoCloseable {
    void add(List<?> cells) throws IOException;

    /** It leaves the writer open. */
    @Override
    void close() throws IOException;

    /** A form in which rows can be written. */
    interface Form {
        Rows open(List<String> headings, Writer out) throws IOException;
    }

    /** Without a byte-order mark, Excel reads UTF-8 as the local code page. Control characters are spelt out, and a leading apostrophe keeps it from running a formula. */
    static Rows csv(List<String> headings, Writer out) throws IOException {
        out.write('\uFEFF');
        CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
        Rows rows = new Rows() {
            @Override
            public void add(List<?> cells) throws IOException {
                csv.printRecord(cells.stream()
                        .map(cell ->
                                cell instanceof BigDecimal number ? number.toPlainString() : guarded(cell.toString())));
            }

            @Override
            public void close() throws IOException {
                csv.flush();
            }
        };
        rows.add(headings);
        return rows;
    }

    /** An array with an object for each row. Texts are exact, and an empty cell is null. */
    static Rows json(List<String> headings, Writer out) throws IOException {
        JsonGenerator json =
                Json.factory().createGenerator(out).enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);
        json.writeStartArray();
        return new Rows() {
            @Override
            public void add(List<?> cells) throws IOException {
                json.writeStartObject();
                for (int at = 0; at < Math.min(cells.size(), headings.size()); at++) {
                    Object cell = cells.get(at);
                    json.writeObjectField(
                            headings.get(at), cell.equals("") ? null : cell instanceof Number ? cell : cell.toString());
                }
                json.writeEndObject();
            }

            @Override
            public void close() throws IOException {
                json.writeEndArray();
                json.flush();
            }
        };
    }

    private static String guarded(String text) {
        String safe = Printable.of(text);
        String start = safe.stripLeading();
        return !start.isEmpty() && Cell.FORMULA_SIGNS.indexOf(start.charAt(0)) >= 0 ? "'" + safe : safe;
    }
}
