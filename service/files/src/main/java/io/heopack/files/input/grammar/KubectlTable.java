package io.heopack.files.input.grammar;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the aligned tables of kubectl and its plugins. A cell with a value for each container holds their sum, and one that says none holds 0. A row with more stars than others adds those up.
 */
public final class KubectlTable {
    private static final Pattern HEADER = Pattern.compile(
            "(?=.*\\b(NAME|NAMESPACE|NODE|POD)\\b)[^\\p{Ll}\\d,;|\\t]*(\\([a-z]+\\)[^\\p{Ll}\\d,;|\\t]*)*|Namespace {2,}Name {2,}CPU Requests.*");
    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,20}(?:\\.\\d{1,9})?)(m|[kMGT]|[KMGT]i|)");
    private static final String NONE = "<none>";
    private static final int LONGEST_HEADER = 500;

    private KubectlTable() {}

    /** Null unless the text is one, with the same number of cells in every line and a column about a pod's or a node's resources. */
    public static @Nullable Table of(InputFile source) {
        String header = source.lines().map(Line::first).findFirst().orElse("");
        if (header.length() > LONGEST_HEADER
                || !HEADER.matcher(header).matches()
                || !header.matches("(?i).*(cpu|mem|storage|gpu).*")) {
            return null;
        }
        List<Line> lines = CellSplitter.split(source, CellSplitter.ALIGNED, CellSplitter.ALL);
        Line first = lines.remove(0);
        if (first.size() < 2 || lines.stream().anyMatch(line -> line.size() != first.size())) {
            return null;
        }
        long fewestStars = lines.stream()
                .filter(line -> !Table.isRule(line))
                .mapToLong(KubectlTable::starsIn)
                .min()
                .orElse(0);
        lines.removeIf(line -> source.report.leaves(line, starsIn(line) > fewestStars ? "total" : null));
        lines.replaceAll(line -> line.map(KubectlTable::valueOf));
        return Table.ofAProgram(source, first, lines);
    }

    private static long starsIn(Line line) {
        return line.filled().filter("*"::equals).count();
    }

    private static String valueOf(String cell) {
        List<Matcher> parts = Stream.of(cell.replace(NONE, "0").split(",", -1))
                .map(QUANTITY::matcher)
                .toList();
        if (!parts.stream().allMatch(Matcher::matches)) {
            return cell;
        }
        Set<String> suffixes = parts.stream()
                .filter(part -> !part.group().equals("0"))
                .map(part -> part.group(2))
                .collect(Collectors.toSet());
        String suffix = suffixes.size() <= 1
                ? String.join("", suffixes)
                : suffixes.stream().allMatch(each -> each.matches("m?")) ? "m" : "Ki";
        BigDecimal sum = parts.stream()
                .map(part -> new BigDecimal(part.group(1)).multiply(factorOf(part.group(2))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return Numbers.unmistakable(sum.divide(factorOf(suffix))) + suffix;
    }

    private static BigDecimal factorOf(String suffix) {
        BigDecimal base = BigDecimal.valueOf(suffix.endsWith("i") ? 1_024 : 1_000);
        int power = suffix.isEmpty() ? 0 : 1 + "KMGT".indexOf(Character.toUpperCase(suffix.charAt(0)));
        return suffix.equals("m") ? new BigDecimal("0.001") : base.pow(power);
    }
}
