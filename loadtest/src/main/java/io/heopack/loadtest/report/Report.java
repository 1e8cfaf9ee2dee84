package io.heopack.loadtest.report;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import io.heopack.files.report.html.HtmlPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** Collects one run's tables and charts. Commands mix it in. */
public final class Report {
    @Option(names = "--reports", paramLabel = "D", description = "The folder for the report and the processes' logs.")
    Path folder = Path.of("target", "reports");

    private final StringBuilder body = new StringBuilder();

    public Path folder() {
        return folder;
    }

    /** Prints the table as Markdown and keeps it for the page. Headings are separated by "|". */
    public void table(String title, String headings, List<? extends List<?>> rows) {
        List<String> names = List.of(headings.split("\\|", -1));
        System.out.println("\n" + title + "\n\n| " + String.join(" | ", names) + " |\n|" + "---|".repeat(names.size()));
        body.append("<h2>").append(escapeHtml4(title)).append("</h2><table>").append(htmlRow("th", names));
        for (List<?> row : rows) {
            List<String> cells = row.stream().map(Report::format).toList();
            System.out.println("| " + String.join(" | ", cells) + " |");
            body.append(htmlRow("td", cells));
        }
        body.append("</table>\n");
    }

    public void chart(Chart chart) {
        body.append("<p><img alt=\"")
                .append(escapeHtml4(chart.title()))
                .append("\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(chart.png()))
                .append("\"></p>\n");
    }

    public void write(String name) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        String machine = runtime.availableProcessors() + " cores, Java " + Runtime.version() + ", " + Instant.now();
        Path file = Files.createDirectories(folder).resolve(name + ".html");
        Files.writeString(
                file,
                "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><title>heopack: " + name + "</title><style>"
                        + HtmlPage.style() + "</style><body><h1>heopack: " + name + "</h1><p class=\"hint\">" + machine
                        + "</p>\n" + body + "</body></html>\n");
        System.err.println("Report: " + file);
    }

    private static String htmlRow(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escapeHtml4(cell) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String format(Object cell) {
        if (cell instanceof Double value) {
            double size = Math.abs(value);
            return String.format(
                    Locale.ROOT,
                    size >= 100 || size == 0 ? "%,.0f" : size >= 10 ? "%.1f" : size >= 0.1 ? "%.2f" : "%.3f",
                    value);
        }
        return cell instanceof Number number ? String.format(Locale.ROOT, "%,d", number.longValue()) : cell.toString();
    }
}
