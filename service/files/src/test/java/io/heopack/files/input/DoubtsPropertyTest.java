package io.heopack.files.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.files.input.job.JobFile;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A known cut list gets rival, misspelt and irrelevant columns and stray lines, with headings that the vocabulary lacks.
 * It must give the known request or a question, and never another request.
 */
class DoubtsPropertyTest {
    private static final List<String> UNKNOWN_LENGTHS =
            List.of("Developed", "Overall", "Uzunluk", "Finished", "Dim A", "Run", "Panjang");
    private static final List<String> UNKNOWN_QUANTITIES =
            List.of("Reqd", "Adet", "Needed", "Times", "Jumlah", "Multiplier");
    private static final List<String> UNKNOWN_MATERIALS =
            List.of("Article", "Kesit", "Alloy code", "Shape", "System", "Bahan");
    private static final List<String> RIVALS =
            List.of("Mass", "Weight (kg)", "Leg A (mm)", "Hook", "Offset mm", "Size", "Spacing");
    private static final List<String> IRRELEVANT =
            List.of("Checked by", "Crate", "Zone colour", "Rev", "Painted", "Auto sync enabled");
    private static final List<String> STRAY_LINES =
            List.of("Printed 2026-03-04", "Page 1 of 2", "Seed: 51872", "checked", "-----", "Rev. 3", "sum");

    @TempDir
    Path folder;

    private record Part(String id, int length, int quantity, String material) {}

    @Test
    void noOtherRequestComesInSilence() throws IOException {
        Map<String, Integer> outcomes = new TreeMap<>();
        int seeds = Boolean.getBoolean("test.slow") ? 2_000 : 150;
        for (int seed = 0; seed < seeds; seed++) {
            Sheet sheet = new Sheet(new SplittableRandom(seed));
            Path file = Files.writeString(folder.resolve("job.csv"), sheet.text());
            outcomes.merge(outcomeOf(file, sheet, "seed " + seed + ":\n" + sheet.text()), 1, Integer::sum);
        }
        assertThat(outcomes).containsKey("question");
        assertThat(outcomes.get("right")).as("%s", outcomes).isGreaterThan(seeds / 5);
    }

    private static String outcomeOf(Path file, Sheet sheet, String context) {
        JobFile job;
        try {
            job = Reading.of(file, "--capacity", 6000).job();
        } catch (UsageException question) {
            assertThat(question.getMessage()).as(context).contains("line ");
            return "question";
        }
        List<String> read = job.request().getItems().stream()
                .map(item -> item.getSize() + " x " + item.getQuantity() + " " + item.getGroup())
                .toList();
        assertThat(read)
                .as(context)
                .isEqualTo(sheet.parts.stream()
                        .map(part -> part.length() + " x " + part.quantity() + " " + part.material())
                        .toList());
        return "right";
    }

    private static final class Sheet {
        final List<Part> parts;

        private final SplittableRandom random;
        private final Map<String, List<String>> columns = new LinkedHashMap<>();
        private final List<String> lines = new ArrayList<>();

        Sheet(SplittableRandom random) {
            this.random = random;
            boolean hasMaterials = random.nextBoolean();
            parts = IntStream.range(0, random.nextInt(3, 12))
                    .mapToObj(n -> new Part(
                            "P-" + (char) ('a' + n),
                            random.nextInt(300, 5_900),
                            random.nextInt(2, 30),
                            hasMaterials ? n % 2 == 0 ? "K45.110" : "K45.230" : ""))
                    .toList();
            add("Mark", Part::id);
            add(headingFor("Length", UNKNOWN_LENGTHS) + oneOf(List.of("", " (mm)")), Part::length);
            add(headingFor("Quantity", UNKNOWN_QUANTITIES), Part::quantity);
            if (hasMaterials) {
                add(headingFor("Material", UNKNOWN_MATERIALS), Part::material);
            }
            if (random.nextBoolean()) {
                int most = random.nextBoolean() ? 90 : 900;
                add(oneOf(RIVALS), part -> random.nextInt(1, most) + (most == 90 ? ".5" : ""));
            }
            if (random.nextBoolean()) {
                List<String> values =
                        oneOf(List.of(List.of("yes", "no"), List.of("A", "B", "C"), List.of("7", "7", "9")));
                add(oneOf(IRRELEVANT), part -> oneOf(values));
            }
            layOut();
        }

        String text() {
            return String.join("\n", lines);
        }

        private void layOut() {
            List<String> headings = new ArrayList<>(columns.keySet());
            Collections.shuffle(headings, new Random(random.nextLong()));
            lines.add(String.join(",", headings));
            IntStream.range(0, parts.size())
                    .forEach(row -> lines.add(headings.stream()
                            .map(heading -> columns.get(heading).get(row))
                            .collect(Collectors.joining(","))));
            while (random.nextInt(3) == 0) {
                lines.add(random.nextInt(lines.size() + 1), oneOf(STRAY_LINES));
            }
        }

        /** The known word, that word with a letter missing or two swapped, or an unknown one. */
        private String headingFor(String known, List<String> unknown) {
            int at = random.nextInt(1, known.length() - 1);
            return switch (random.nextInt(12)) {
                case 0 -> known.substring(0, at) + known.substring(at + 1);
                case 1 -> known.substring(0, at) + known.charAt(at + 1) + known.charAt(at) + known.substring(at + 2);
                case 2, 3 -> oneOf(unknown);
                default -> known;
            };
        }

        private void add(String heading, Function<Part, Object> cell) {
            columns.put(heading, parts.stream().map(cell).map(String::valueOf).toList());
        }

        private <T> T oneOf(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}
