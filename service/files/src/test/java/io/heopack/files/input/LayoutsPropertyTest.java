package io.heopack.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.files.input.job.JobFile;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One seeded job is written in many layouts, languages and units. Each must give that job, or a question. */
class LayoutsPropertyTest {
    /** The headings of id, size, quantity, group, an unrelated column and a switch; and the words for a total, yes and no. */
    private static final List<String> LANGUAGES = List.of(
            "Part|Length|Qty|Material|Price|Enabled|Total|yes|no",
            "name|cut_length|quantity|profile|unit price|active|Grand total|true|false",
            "Bezeichnung|Zuschnittlänge|Stückzahl|Werkstoff|Einzelpreis|Aktiv|Summe|ja|nein",
            "Désignation|Longueur|Qté|Matériau|Prix|Actif|Total|oui|non",
            "Pieza|Longitud|Cantidad|Material|Precio|Activo|Suma|sí|no",
            "Descrizione|Lunghezza|Quantità|Materiale|Prezzo|Attivo|Totale|vero|falso",
            "Naam|Lengte|Aantal|Materiaal|Prijs|Actief|Totaal|ja|nee",
            "名称|长度|数量|材质|单价|启用|合计|是|否");

    @TempDir
    Path folder;

    /** The size is in sixteenths of an inch, so that it has an end in every unit. */
    private record Part(String id, int sixteenths, int quantity, String group) {
        BigDecimal millimetres() {
            return new BigDecimal("1.5875").multiply(BigDecimal.valueOf(sixteenths));
        }
    }

    @Test
    void everyLayoutGivesTheSameJobOrAQuestion() throws IOException {
        List<String> questions = new ArrayList<>();
        for (int seed = 0; seed < (Boolean.getBoolean("test.slow") ? 1_500 : 100); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Part> parts = IntStream.range(0, random.nextInt(2, 7))
                    .mapToObj(n -> new Part(
                            "P-" + (char) ('a' + n),
                            random.nextInt(100, 1_500),
                            random.nextInt(1, 30),
                            n % 2 == 0 ? "oak" : "pine"))
                    .toList();
            Path file = new Writing(random, parts).write();
            String contents = "seed " + seed + ":\n" + new String(Files.readAllBytes(file), UTF_8);
            try {
                assertThat(describe(Reading.of(file, "--capacity", "2438.4mm", "--kerf", "1/8in")
                                .job()))
                        .as(contents)
                        .isEqualTo(describe(parts));
            } catch (UsageException question) {
                assertThat(question.getMessage()).as(contents).contains("line ", " --");
                questions.add(question.getMessage());
            }
        }
        assertThat(questions).hasSizeLessThan(75);
    }

    /** Sizes as shares of the capacity, which no choice of unit changes. */
    private static List<String> describe(JobFile job) {
        double capacity = (double) job.request().getBinTypes().get(0).getCapacity();
        assertThat(768 * job.request().getKerf()).isEqualTo((long) capacity);
        return job.request().getItems().stream()
                .map(item -> item.getId() + " " + 1_536.0 * (double) item.getSize() / capacity + " "
                        + item.getQuantity() + " " + item.getGroup())
                .toList();
    }

    private static List<String> describe(List<Part> parts) {
        return parts.stream()
                .map(part -> part.id() + " " + (double) part.sixteenths() + " " + part.quantity() + " " + part.group())
                .toList();
    }

    private final class Writing {
        private final SplittableRandom random;
        private final String[] words;
        private final String format;
        private final String unit;
        private final String unitPlace;
        private final boolean comma;
        private final List<List<String>> rows = new ArrayList<>();

        Writing(SplittableRandom random, List<Part> parts) {
            this.random = random;
            words = LANGUAGES.get(random.nextInt(LANGUAGES.size())).split("\\|", -1);
            format = oneOf(",", ";", "\t", "|", "json", "xlsx");
            unit = oneOf("mm", "cm", "m", "in", "fraction", "feet");
            unitPlace = unit.length() > 2 ? "cell" : oneOf("cell", "heading", "column");
            comma = format.equals(";") || (format.equals("\t") && random.nextBoolean());
            rows.add(List.of(
                    words[0],
                    words[1]
                            + (unitPlace.equals("heading")
                                    ? oneOf(" (%s)", " [%s]", " in %s", "_%s").formatted(unit)
                                    : ""),
                    words[2],
                    words[3],
                    words[4],
                    words[5],
                    "Unit"));
            boolean switched = random.nextBoolean();
            for (Part part : parts) {
                rows.add(List.of(
                        part.id(),
                        sizeOf(part),
                        "" + part.quantity(),
                        part.group(),
                        "" + random.nextInt(1, 99),
                        words[7],
                        unit));
                if (switched && random.nextInt(3) == 0) {
                    rows.add(List.of("spare", sizeOf(part), "2", "oak", "1", words[8], unit));
                }
            }
            if (random.nextBoolean()) {
                rows.add(List.of(
                        words[6],
                        "",
                        "" + parts.stream().mapToInt(Part::quantity).sum(),
                        "",
                        "",
                        "",
                        ""));
            }
            List<Integer> order = new ArrayList<>(IntStream.range(0, 7)
                    .filter(at -> at < 4
                            || (at == 4 && random.nextBoolean())
                            || (at == 5 && switched)
                            || (at == 6 && unitPlace.equals("column")))
                    .boxed()
                    .toList());
            Collections.shuffle(order, new Random(random.nextLong()));
            rows.replaceAll(row -> order.stream().map(row::get).toList());
        }

        Path write() throws IOException {
            if (format.equals("json")) {
                List<Map<String, String>> records = rows.stream()
                        .skip(1)
                        .map(row -> IntStream.range(0, row.size())
                                .boxed()
                                .collect(Collectors.toMap(rows.get(0)::get, row::get)))
                        .toList();
                return Files.write(folder.resolve("job.json"), new ObjectMapper().writeValueAsBytes(records));
            }
            if (random.nextBoolean()) {
                rows.add(random.nextInt(2, rows.size() + 1), rows.get(0));
                rows.add(List.of("Note: deliver by Friday"));
                rows.addAll(0, List.of(List.of("Cut list, order 2026-117"), List.of("")));
            }
            if (format.equals("xlsx")) {
                return Workbooks.write(
                        folder.resolve("job.xlsx"),
                        "Sheet",
                        IntStream.range(0, rows.size())
                                .mapToObj(at -> Workbooks.row(
                                        at + 1,
                                        rows.get(at).stream()
                                                .map(text -> text.matches("[\\d.]+") ? new BigDecimal(text) : text)
                                                .toArray()))
                                .collect(Collectors.joining()));
            }
            String text = rows.stream()
                    .map(row -> row.stream()
                            .map(cell -> cell.matches(".*[,\"].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                            .collect(Collectors.joining(format)))
                    .collect(Collectors.joining(oneOf("\n", "\r\n")));
            return Files.write(
                    folder.resolve("job.csv"),
                    text.getBytes(Charset.forName(oneOf("UTF-8", "UTF-16", "x-UTF-16LE-BOM"))));
        }

        private String sizeOf(Part part) {
            int sixteenths = part.sixteenths();
            String fraction = sixteenths % 16 == 0 ? "" : oneOf(" ", "-") + sixteenths % 16 + "/16";
            if (unit.length() > 2) {
                return (unit.equals("feet")
                                ? sixteenths / 192 + oneOf("' ", "'-", " ft ") + sixteenths / 16 % 12
                                : "" + sixteenths / 16)
                        + fraction
                        + oneOf("\"", " in");
            }
            BigDecimal value = part.millimetres()
                    .divide(new BigDecimal(Map.of("mm", "1", "cm", "10", "m", "1000", "in", "25.4")
                            .get(unit)))
                    .stripTrailingZeros();
            String number =
                    random.nextInt(4) == 0 ? Double.toString(Math.nextUp(value.doubleValue())) : value.toPlainString();
            return (comma ? number.replace('.', ',') : number)
                    + (unitPlace.equals("cell") ? oneOf("", " ") + unit : "");
        }

        private String oneOf(String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
