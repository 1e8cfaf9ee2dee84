package io.heopack.files.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.files.input.job.JobFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table with rival columns and stray lines gives the pieces of the clean one, or a question, and never other pieces. */
class GeneratedTablesTest {
    private static final int TABLES = 400 * Integer.getInteger("test.trials", 1);

    @TempDir
    Path folder;

    private record Column(String heading, List<String> cells) {}

    @Test
    void aTableIsReadRightlyOrAsksAndTheOfferedAnswerIsRight() throws IOException {
        SoftAssertions softly = new SoftAssertions();
        int asked = 0;
        for (int seed = 0; seed < TABLES; seed++) {
            Table table = new Table(new Random(seed));
            Path file = Files.writeString(folder.resolve("list.csv"), table.text);
            Reading reading = Reading.of(file, "--capacity", 6000);
            asked += reading.fault().isPresent() ? 1 : 0;
            Reading answered = reading.answered();
            softly.assertThat(answered.fault()
                            .map(fault -> List.of(fault.getMessage()))
                            .orElseGet(() -> piecesOf(answered.job())))
                    .as("seed %d:%n%s", seed, table.text)
                    .isEqualTo(table.pieces);
        }
        softly.assertAll();
        assertThat(asked).as("tables with a question").isBetween(1, TABLES / 3);
    }

    private static List<String> piecesOf(JobFile job) {
        return job.request().getItems().stream()
                .map(item -> item.getQuantity() + " x " + job.units().size().show(item.getSize()) + item.getGroup())
                .toList();
    }

    private static final class Table {
        final List<String> pieces;
        final String text;
        private final Random random;
        private final int[] sizes;
        private final int[] quantities;

        Table(Random random) {
            this.random = random;
            int rows = 3 + random.nextInt(12);
            sizes = random.ints(rows, 200, 2900).toArray();
            quantities = random.ints(rows, 1, 15).toArray();
            pieces = IntStream.range(0, rows)
                    .mapToObj(row -> quantities[row] + " x " + sizes[row])
                    .toList();
            text = textOf(columns(), oneOf(",", ";", "\t"));
        }

        private List<Column> columns() {
            List<Column> rivals = new ArrayList<>(List.of(
                    column(oneOf("#", "No", "Pos", "Nr.", "Line"), row -> "" + (row + 1)),
                    column(oneOf("Price", "Unit price", "Cost"), row -> (3 + random.nextInt(90)) + ".50"),
                    column(oneOf("Order", "Order no", "Drawing"), row -> "" + (40_000 + random.nextInt(900))),
                    column(oneOf("Total length", "Total", "Sum"), row -> "" + sizes[row] * quantities[row]),
                    column(oneOf("Floor", "Revision", "Holes", "Bay"), row -> "" + (1 + random.nextInt(9))),
                    column(oneOf("Angle", "Mitre"), row -> oneOf("45", "90")),
                    column(oneOf("Date", "Due"), row -> "2026-03-" + (10 + random.nextInt(18))),
                    column(oneOf("Note", "Comment"), row -> oneOf("", "", "urgent", "see drawing 4"))));
            Collections.shuffle(rivals, random);
            List<Column> columns = new ArrayList<>(rivals.subList(0, random.nextInt(4)));
            columns.add(column(
                    oneOf("Part", "Name", "Label"), row -> oneOf("rail", "post", "sill") + " " + (char) ('A' + row)));
            columns.add(column(oneOf("Length", "Length (mm)", "Cut length", "Size"), row -> "" + sizes[row]));
            columns.add(column(oneOf("Qty", "Quantity", "Pcs", "Count"), row -> "" + quantities[row]));
            Collections.shuffle(columns, random);
            return columns;
        }

        private String textOf(List<Column> columns, String delimiter) {
            String header = columns.stream().map(Column::heading).collect(Collectors.joining(delimiter));
            List<String> lines = new ArrayList<>(List.of(header));
            IntStream.range(0, sizes.length)
                    .forEach(row -> lines.add(columns.stream()
                            .map(column -> column.cells().get(row))
                            .collect(Collectors.joining(delimiter))));
            String padding = delimiter.repeat(columns.size() - 1);
            sometimes(() -> lines.add(2 + random.nextInt(sizes.length - 1), oneOf("", padding, header)));
            sometimes(() -> lines.add(columns.stream().map(this::totalOf).collect(Collectors.joining(delimiter))));
            sometimes(() -> lines.add(
                    oneOf("Page 1 of 1", "Printed 2026-03-02", "All sizes are finished sizes") + oneOf("", padding)));
            sometimes(() -> lines.add(0, oneOf("Cut list", "Project 2041", "Workshop order 17") + oneOf("", padding)));
            return String.join(oneOf("\n", "\r\n"), lines) + "\n";
        }

        private String totalOf(Column column) {
            return switch (column.heading()) {
                case "Part", "Name", "Label" -> "Total";
                case "Qty", "Quantity", "Pcs", "Count", "Total length", "Total", "Sum" ->
                    "" + column.cells().stream().mapToInt(Integer::parseInt).sum();
                default -> "";
            };
        }

        private Column column(String heading, IntFunction<String> cell) {
            return new Column(
                    heading, IntStream.range(0, sizes.length).mapToObj(cell).toList());
        }

        private void sometimes(Runnable change) {
            if (random.nextInt(3) == 0) {
                change.run();
            }
        }

        private String oneOf(String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
