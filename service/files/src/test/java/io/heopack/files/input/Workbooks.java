package io.heopack.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes .xlsx files from the XML of their sheets, so that a test can say exactly what a program saved. */
final class Workbooks {
    static final int TIME_STYLE = 1;
    static final int DATE_STYLE = 2;

    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Workbooks() {}

    /** A cell is text, a number, or its own XML after the name of the element. */
    static String row(int number, Object... cells) {
        StringBuilder xml = new StringBuilder("<row r=\"" + number + "\">");
        for (int at = 0; at < cells.length; at++) {
            String text = cells[at].toString();
            xml.append("<c r=\"").append((char) ('A' + at)).append(number).append('"');
            xml.append(
                            cells[at] instanceof Number
                                    ? "><v>" + text + "</v>"
                                    : text.contains("<") ? text : " t=\"inlineStr\"><is><t>" + text + "</t></is>")
                    .append("</c>");
        }
        return xml + "</row>";
    }

    /** Names and rows, in turn. */
    static Path write(Path file, String... sheets) throws IOException {
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int n = 1; 2 * n <= sheets.length; n++) {
                list.append("<sheet name=\"%s\" sheetId=\"%d\" r:id=\"r%d\"/>".formatted(sheets[2 * n - 2], n, n));
                links.append(link("r" + n, "worksheet", "worksheets/sheet" + n + ".xml"));
                put(
                        zip,
                        "xl/worksheets/sheet" + n + ".xml",
                        "<worksheet xmlns=\"" + MAIN + "\"><sheetData>" + sheets[2 * n - 1]
                                + "</sheetData></worksheet>");
            }
            put(
                    zip,
                    "xl/workbook.xml",
                    "<workbook xmlns=\"" + MAIN + "\" xmlns:r=\"" + RELATIONS + "\"><sheets>" + list
                            + "</sheets></workbook>");
            put(zip, "xl/_rels/workbook.xml.rels", relationships(links + link("s", "styles", "styles.xml")));
            put(zip, "_rels/.rels", relationships(link("w", "officeDocument", "xl/workbook.xml")));
            put(
                    zip,
                    "xl/styles.xml",
                    "<styleSheet xmlns=\"" + MAIN
                            + "\"><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"21\"/><xf numFmtId=\"16\"/></cellXfs></styleSheet>");
            put(zip, "[Content_Types].xml", """
                    <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
                    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
                    <Default Extension="xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>
                    <Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/>
                    <Override PartName="/xl/styles.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"/>
                    </Types>""");
        }
        return file;
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id=\"%s\" Type=\"%s/%s\" Target=\"%s\"/>".formatted(id, RELATIONS, type, target);
    }

    private static String relationships(String links) {
        return "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">" + links
                + "</Relationships>";
    }

    private static void put(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(xml.getBytes(UTF_8));
    }
}
