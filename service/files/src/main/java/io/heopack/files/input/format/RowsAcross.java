package io.heopack.files.input.format;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.roles.SizeColumn;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table whose headings stand in its first column, with a piece in each further one. */
public final class RowsAcross {
    private static final int MOST_HEADINGS = 8;

    /** A heading and one number is more likely a setting. */
    private static final int FEWEST_CELLS = 3;

    private RowsAcross() {}

    /** Null unless the text is such a table. */
    public static @Nullable Table inText(InputFile source) {
        if (source.lines().limit(MOST_HEADINGS + 1).count() > MOST_HEADINGS) {
            return null;
        }
        return Stream.of('\t', ';', ',', '|', CellSplitter.SPACES)
                .map(delimiter -> in(source, CellSplitter.split(source, delimiter, MOST_HEADINGS), delimiter == ';'))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The same for cells that are already apart. One row has the heading of a size and only numbers, and another that of a quantity or a name. */
    public static @Nullable Table in(InputFile source, List<Line> lines, boolean continental) {
        if (lines.size() < 2
                || lines.size() > MOST_HEADINGS
                || lines.stream()
                        .anyMatch(line -> line.size() != lines.get(0).size() || Numbers.looksLikeOne(line.text(0)))) {
            return null;
        }
        Optional<Line> sizes = lines.stream()
                .filter(line -> SizeColumn.isKey(Heading.of(line.text(0)))
                        && line.count() >= FEWEST_CELLS
                        && line.filled().skip(1).allMatch(Numbers::looksLikeOne))
                .findFirst();
        boolean hasAnotherHeading = lines.stream()
                .map(line -> Heading.of(line.text(0)))
                .anyMatch(heading -> heading.isPlainly(Meaning.QUANTITY, Meaning.NUMBER, Meaning.NAME, Meaning.ID));
        boolean isHeadedAbove =
                lines.get(0).filled().skip(1).anyMatch(text -> text.length() > 1 && SizeColumn.isKey(Heading.of(text)));
        if (sizes.isEmpty() || !hasAnotherHeading || isHeadedAbove) {
            return null;
        }
        source.layout.settleColumns(lines);
        List<Line> turned = IntStream.range(0, lines.get(0).size())
                .mapToObj(at -> new Line(
                        sizes.get().number,
                        lines.stream().map(line -> line.text(at)).toList()))
                .filter(line -> !line.isBlank())
                .toList();
        source.report.remark("the headings stand in the first column, so each further column is read as a row");
        return new Table(source, turned.get(0), turned.subList(1, turned.size()), continental);
    }
}
