package io.heopack.files.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.files.units.Unit;
import io.heopack.support.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's lists of headings and units are those of the code. A failure prints the rows to paste. */
class DocumentedWordsTest {
    private static final Path MANUAL = Path.of("../../docs/command-line.md");

    @Test
    void everyHeadingIsListedAndNoOther() throws IOException {
        List<String> rows = new ArrayList<>();
        asListed()
                .forEach((meaning, words) -> rows.add(
                        meaning.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + String.join(", ", words)));

        assertThat(tableUnder("### Headings")).containsExactlyElementsOf(rows);
    }

    @Test
    void everyUnitIsListedAndNoOther() throws IOException {
        Map<String, String> byDimension = Unit.all().stream()
                .collect(Collectors.groupingBy(
                        Unit::dimension,
                        LinkedHashMap::new,
                        Collectors.mapping(unit -> String.join(", ", unit.names()), Collectors.joining("; "))));

        assertThat(tableUnder("### Names of units"))
                .containsExactlyElementsOf(byDimension.entrySet().stream()
                        .map(each -> each.getKey() + ": " + each.getValue())
                        .toList());
    }

    @Test
    void everyListedHeadingHasItsMeaning() {
        asListed().forEach((meaning, words) -> {
            if (meaning.compareTo(Meaning.UNKNOWN) < 0) {
                assertThat(words)
                        .allSatisfy(word ->
                                assertThat(Heading.of(word).meaning()).as(word).isEqualTo(meaning));
            }
        });
    }

    /** The first and the last cell of each row. */
    private static List<String> tableUnder(String heading) throws IOException {
        return Files.readAllLines(MANUAL).stream()
                .dropWhile(line -> !line.equals(heading))
                .dropWhile(line -> !line.startsWith("|---"))
                .skip(1)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.substring(2, line.length() - 2).split(" \\| ", -1))
                .map(cells -> cells[0] + ": " + cells[cells.length - 1])
                .toList();
    }

    private static Map<Meaning, List<String>> asListed() {
        Map<Meaning, List<String>> listed = new LinkedHashMap<>();
        for (String line : Resources.lines(Vocabulary.class, "words.txt")) {
            String[] parts = line.split(": ", 2);
            listed.put(
                    Meaning.valueOf(parts[0].toUpperCase(Locale.ROOT).replace(' ', '_')),
                    Stream.of(parts[1].split(", ", -1))
                            .map(word -> word.replaceAll("^-|!$", ""))
                            .toList());
        }
        return listed;
    }
}
