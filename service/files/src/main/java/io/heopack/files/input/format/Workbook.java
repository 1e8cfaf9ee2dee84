package io.heopack.files.input.format;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Headers;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an .xlsx file as rows of cells. A formula counts by the value that was saved with it. */
public final class Workbook {

    /** Sheets are streamed, so they may inflate to this many times what a text file may hold. */
    private static final int INFLATION = 4;

    private static final int ROWS_OF_A_GLANCE = 70;
    private static final BigDecimal SECONDS_A_DAY = BigDecimal.valueOf(86_400);

    private final InputFile source;
    private final Map<String, String> seen = new HashMap<>();

    public Workbook(InputFile source) {
        this.source = source;
    }

    /**
     * The rows of the named sheet, or of the only one that has a table.
     *
     * @param flag that names a sheet
     */
    public List<Line> rows(@Nullable String name, String flag, Headers headers) {
        try {
            boolean styled = checkParts();
            try (ReadableWorkbook book = new ReadableWorkbook(
                    new ByteArrayInputStream(source.workbook()), new ReadingOptions(styled, true))) {
                List<Sheet> sheets = book.getSheets().toList();
                Sheet sheet = name == null ? theOneWithATable(sheets, flag, headers) : named(sheets, name);
                source.report.use("sheet " + Cell.quoted(sheet.getName()));
                sheets.stream()
                        .filter(other -> !other.equals(sheet))
                        .forEach(other -> source.report.leave("sheet " + Cell.quoted(other.getName())));
                return read(sheet, Integer.MAX_VALUE);
            }
        } catch (UsageException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw source.error("it is no .xlsx workbook, or a damaged one; save the sheet as .xlsx or CSV");
        }
    }

    /** Inflates every part without keeping it, since the sizes that a zip file declares may be false. */
    private boolean checkParts() throws IOException {
        long most = INFLATION * InputLimits.mostBytes();
        long left = most;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = ZipFile.builder().setByteArray(source.workbook()).get()) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(part)) {
                    for (int read = 0; read >= 0; read = in.read(buffer)) {
                        left -= read;
                        if (left < 0 || part.getSize() > most) {
                            throw source.error(InputLimits.tooLarge("it inflates to", most));
                        }
                    }
                }
            }
            return zip.getEntry("xl/styles.xml") != null;
        }
    }

    private Sheet named(List<Sheet> sheets, String name) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(name)),
                        sheets.stream().filter(sheet -> name.equals("" + (sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() ->
                        source.error("it has no sheet called " + Cell.quoted(name) + "; there are " + namesOf(sheets)));
    }

    private Sheet theOneWithATable(List<Sheet> sheets, String flag, Headers headers) throws IOException {
        List<Sheet> withTable = new ArrayList<>();
        List<Sheet> withNumbers = new ArrayList<>();
        for (Sheet sheet : sheets.stream()
                .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                .toList()) {
            List<Line> head = read(sheet, ROWS_OF_A_GLANCE);
            if (head.stream()
                    .anyMatch(row -> row.filled()
                            .anyMatch(text -> Numbers.looksLikeOne(text) || text.equals(Cell.UNCALCULATED)))) {
                (headers.hasKnownHeader(head) ? withTable : withNumbers).add(sheet);
            }
        }
        List<Sheet> candidates = withTable.isEmpty() ? withNumbers : withTable;
        if (candidates.size() > 1) {
            throw source.error("the sheets " + namesOf(candidates) + " each hold a table; choose with " + flag);
        }
        return candidates.isEmpty() ? sheets.get(0) : candidates.get(0);
    }

    private static String namesOf(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Cell.quoted(sheet.getName())).collect(Collectors.joining(", "));
    }

    private List<Line> read(Sheet sheet, int mostRows) throws IOException {
        boolean calculated = isCalculated(sheet);
        List<Line> lines = new ArrayList<>();
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); lines.size() < mostRows && each.hasNext(); ) {
                Row row = each.next();
                Line line = new Line(
                        row.getRowNum(),
                        IntStream.range(0, row.getCellCount())
                                .mapToObj(at -> CellSplitter.shared(
                                        row.getOptionalCell(at)
                                                .map(cell -> textOf(cell, calculated))
                                                .orElse(""),
                                        seen))
                                .toList());
                if (!row.isHidden() || line.isBlank() || mostRows < Integer.MAX_VALUE || usesHidden(line)) {
                    CellSplitter.add(line, lines, source);
                }
            }
        }
        return lines;
    }

    /** Some libraries save 0 as the value of every formula. */
    private static boolean isCalculated(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            List<String> values = rows.limit(1_000)
                    .flatMap(Row::stream)
                    .filter(cell -> cell != null && cell.getType() == CellType.FORMULA)
                    .map(cell -> String.valueOf(cell.getRawValue()))
                    .toList();
            return values.isEmpty() || !values.stream().allMatch("0"::equals);
        }
    }

    private boolean usesHidden(Line line) {
        ReadOptions.HiddenRows choice = source.options.hiddenRows();
        if (choice == ReadOptions.HiddenRows.ASK) {
            throw source.error(
                    line.number,
                    "the row is hidden, perhaps by a filter; give " + FlagNames.HIDDEN_ROWS + " use or "
                            + FlagNames.HIDDEN_ROWS + " skip");
        }
        if (choice == ReadOptions.HiddenRows.SKIP) {
            source.report.leaveLine(line.number, "hidden");
        }
        return choice == ReadOptions.HiddenRows.USE;
    }

    private static String textOf(org.dhatim.fastexcel.reader.Cell cell, boolean calculated) {
        Object value = cell.getValue();
        if (cell.getType() == CellType.FORMULA && (value == null || !calculated)) {
            return Cell.UNCALCULATED;
        }
        if (value instanceof BigDecimal number) {
            return numberText(number, formatOf(cell));
        }
        return value != null ? value.toString() : Objects.requireNonNullElse(cell.getRawValue(), "");
    }

    /** A time is kept as a share of a day. A date is no size, though 7/8 typed into a sheet becomes one. */
    private static String numberText(BigDecimal number, String format) {
        String codes =
                format.replaceAll("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]", "").toLowerCase(Locale.ROOT);
        if (codes.matches(".*[dy].*") || codes.contains("mmm")) {
            return "date " + LocalDate.of(1899, 12, 30).plusDays(Math.min(3_000_000, Math.abs(number.longValue())));
        }
        if (codes.matches(".*(h|:s).*") && number.signum() >= 0) {
            long millis = number.multiply(SECONDS_A_DAY)
                    .movePointRight(3)
                    .setScale(0, RoundingMode.HALF_EVEN)
                    .longValue();
            return String.format(
                    Locale.ROOT, "%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1e3);
        }
        String unit = Heading.unitIn(format.replaceAll("^[#0.,?/ ]+|[\"\\\\ ]", ""));
        return Numbers.unmistakable(number) + (unit.isEmpty() ? "" : " " + unit);
    }

    /** The formats that the standard numbers from 14 to 22 and from 45 to 47 are not written into the file. */
    private static String formatOf(org.dhatim.fastexcel.reader.Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)) {
            return id <= 17 || id == 22 ? "d" : "h";
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        return format.equalsIgnoreCase("General") ? "" : format;
    }
}
