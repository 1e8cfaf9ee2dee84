package io.heopack.files.input.workbook;

import io.heopack.files.input.table.Heading;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Unit;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ss.format.CellFormatPart;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** What a cell's number format says of the number's meaning. POI's own formatters drop the unit after a fraction or a divided number. */
final class ExcelFormat {
    private static final String LITERAL = "\"[^\"]*\"|[\\\\_*].";
    private static final String COLOUR_OR_CONDITION = "\\[(?![hms]+])[^]]*]";
    private static final Pattern SECTION = Pattern.compile("(?:" + LITERAL + "|[^;])++");
    /** After the last digit, each comma divides the number by 1,000, and the text that follows may be its unit. */
    private static final Pattern END =
            Pattern.compile("(?i)(?:General|[0#?]|/\\d+)(,*)((?:" + LITERAL + "|[^\"0#?/])*+)$");

    private static final double MILLIS_A_DAY = 86_400_000;

    private final String code;
    private final boolean isADateOrATime;
    private final List<Section> sections;

    private record Section(CellFormatPart part, int thousands, String unit) {}

    /** The formats that have only a number, and no code, are the dates of East Asia. */
    ExcelFormat(int number, @Nullable String written) {
        code = written == null || written.startsWith("reserved") ? "d" : written;
        isADateOrATime = DateUtil.isADateFormat(number, code);
        Stream<String> codes =
                isADateOrATime ? Stream.of() : SECTION.matcher(code).results().map(MatchResult::group);
        sections = codes.map(ExcelFormat::sectionOf).toList();
    }

    /** The number as a cell of a text file would have it. */
    String textOf(double value) {
        if (isADateOrATime) {
            boolean isATime = code.toLowerCase(Locale.ROOT)
                    .replaceAll(LITERAL + "|" + COLOUR_OR_CONDITION, "")
                    .matches("\\[.*|[^dy]*[hs][^dy]*");
            return isATime
                    ? SavedNumbers.time(Duration.ofMillis(Math.round(value * MILLIS_A_DAY)))
                    : SavedNumbers.date(
                            DateUtil.getLocalDateTime(Math.abs(value)).toLocalDate());
        }
        return sections.stream()
                .filter(section -> section.part().applies(value))
                .findFirst()
                .map(section -> SavedNumbers.amount(value, section.thousands(), section.unit()))
                .orElseGet(() -> SavedNumbers.amount(value, 0, ""));
    }

    /** A bare number that was saved as text is meant in the unit of its cell too. */
    String textOf(String text) {
        String unit = sections.isEmpty() || sections.get(0).thousands > 0 ? "" : sections.get(0).unit;
        return Unit.isKnown(unit) && text.matches("[\\d.,]*\\d") ? text + " " + unit : text;
    }

    private static Section sectionOf(String code) {
        CellFormatPart condition =
                new CellFormatPart(Locale.US, code.replaceFirst("(?s)^.*?(\\[[<>=][^]]*]).*|.*", "$1") + "0");
        Matcher end = END.matcher(code);
        if (code.replaceAll(LITERAL, "").contains("%")) {
            return new Section(condition, 0, Amount.PERCENT);
        }
        if (!end.find()) {
            return new Section(condition, 0, "");
        }
        String after = end.group(2).replaceAll("\"([^\"]*)\"|\\\\(.)|[_*].", "$1$2");
        return new Section(condition, end.group(1).length(), Heading.unitIn(after));
    }
}
