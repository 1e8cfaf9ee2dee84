package io.heopack.cli.options;

import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.Role;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle a file which could be read two ways. A message names the one that is needed. */
final class ReadingFlags {
    @Option(
            names = FlagNames.FORMAT,
            paramLabel = "auto|list|bpplib|table|json",
            description = "The layout, where a file could be read two ways.")
    ReadOptions.Format format = ReadOptions.Format.AUTO;

    @Option(names = FlagNames.DECIMAL, paramLabel = "auto|point|comma", description = "The decimal mark, likewise.")
    ReadOptions.DecimalMark decimal = ReadOptions.DecimalMark.AUTO;

    @Option(
            names = FlagNames.ENCODING,
            paramLabel = "NAME",
            description = "The text encoding, if not Unicode or windows-1252.")
    @Nullable
    Charset encoding;

    @Option(
            names = FlagNames.UNIT,
            paramLabel = "UNIT",
            description = "The unit of sizes, capacities and kerf that have none.")
    String unit = "";

    @Option(
            names = FlagNames.SIZE_COLUMN,
            paramLabel = "NAME",
            description = "The column of sizes, by heading or by position from 1.")
    @Nullable
    String size;

    @Option(names = FlagNames.QUANTITY_COLUMN, paramLabel = "NAME", description = "The column of quantities.")
    @Nullable
    String quantity;

    @Option(names = FlagNames.ID_COLUMN, paramLabel = "NAME", description = "The column of ids.")
    @Nullable
    String id;

    @Option(
            names = FlagNames.GROUP_COLUMN,
            paramLabel = "NAME",
            description = "Rows that differ in it never share a bin. Repeatable.")
    List<String> groups = new ArrayList<>();

    @Option(names = FlagNames.SWITCH_COLUMN, paramLabel = "NAME", description = "Rows with no in it are left out.")
    @Nullable
    String onOff;

    @Option(
            names = FlagNames.IGNORE_COLUMN,
            paramLabel = "NAME",
            description = "A column that plays no part. Repeatable.")
    List<String> ignored = new ArrayList<>();

    @Option(names = FlagNames.CAPACITY_COLUMN, paramLabel = "NAME", description = "The column of capacities in --bins.")
    @Nullable
    String capacity;

    @Option(names = FlagNames.STOCK_COLUMN, paramLabel = "NAME", description = "The column of the stock in --bins.")
    @Nullable
    String stock;

    @Option(names = FlagNames.COST_COLUMN, paramLabel = "NAME", description = "The column of costs in --bins.")
    @Nullable
    String cost;

    @Option(
            names = FlagNames.PENALTY_COLUMN,
            paramLabel = "NAME",
            description = "The column of what it costs to leave a piece out.")
    @Nullable
    String penalty;

    @Option(
            names = FlagNames.CURRENT_COLUMN,
            paramLabel = "NAME",
            description = "The column that names the bin which a piece is in now.")
    @Nullable
    String current;

    @Option(
            names = FlagNames.ALLOWED_COLUMN,
            paramLabel = "NAME",
            description = "The column of the tags or ids of the bins that a piece may go into.")
    @Nullable
    String allowed;

    @Option(
            names = FlagNames.FAMILY_COLUMN,
            paramLabel = "NAME",
            description = "The column of families, which may share a bin.")
    @Nullable
    String family;

    @Option(
            names = FlagNames.TOGETHER_COLUMN,
            paramLabel = "NAME",
            description = "The column of families that stay in one bin.")
    @Nullable
    String together;

    @Option(
            names = FlagNames.SETUP_COLUMN,
            paramLabel = "NAME",
            description = "The column of what a bin loses once for the family.")
    @Nullable
    String setup;

    @Option(
            names = FlagNames.APART_COLUMN,
            paramLabel = "NAME",
            description = "Pieces with the same value in it never share a bin.")
    @Nullable
    String apart;

    @Option(names = FlagNames.ZONE_COLUMN, paramLabel = "NAME", description = "The column of zones in --bins.")
    @Nullable
    String zone;

    @Option(
            names = FlagNames.KEEP_COLUMN,
            paramLabel = "NAME",
            description = "A column to show in the reports, such as the order. Repeatable.")
    List<String> kept = new ArrayList<>();

    @Option(names = FlagNames.SKIP_LINE, split = ",", paramLabel = "N[-M]", description = "Lines that are no pieces.")
    List<String> skipLines = new ArrayList<>();

    @Option(
            names = FlagNames.KEEP_LINE,
            split = ",",
            paramLabel = "N[-M]",
            description = "Lines that are pieces, though they look like a title or a total.")
    List<String> keepLines = new ArrayList<>();

    @Option(
            names = FlagNames.STRICT,
            description =
                    "Guess nothing: a column or line that no flag names, and that is not plainly the size, quantity or id, is an error.")
    boolean strict;

    @Option(
            names = FlagNames.SHEET,
            paramLabel = "NAME",
            description = "The sheet of a workbook, or the list within a JSON object.")
    @Nullable
    String sheet;

    @Option(names = FlagNames.BINS_SHEET, paramLabel = "NAME", description = "The sheet of a workbook in --bins.")
    @Nullable
    String binsSheet;

    @Option(
            names = FlagNames.HIDDEN_ROWS,
            paramLabel = "use|skip",
            description = "What to do with the rows that a workbook hides.")
    ReadOptions.HiddenRows hiddenRows = ReadOptions.HiddenRows.ASK;

    ReadOptions options() {
        Map<Role, List<String>> columns =
                new EnumMap<>(Map.of(Role.GROUP, groups, Role.NONE, ignored, Role.KEPT, kept));
        BiConsumer<Role, @Nullable String> name =
                (role, column) -> columns.put(role, Stream.ofNullable(column).toList());
        name.accept(Role.SIZE, size);
        name.accept(Role.QUANTITY, quantity);
        name.accept(Role.ID, id);
        name.accept(Role.SWITCH, onOff);
        name.accept(Role.CAPACITY, capacity);
        name.accept(Role.STOCK, stock);
        name.accept(Role.COST, cost);
        name.accept(Role.PENALTY, penalty);
        name.accept(Role.CURRENT, current);
        name.accept(Role.ALLOWED, allowed);
        name.accept(Role.FAMILY, family);
        name.accept(Role.TOGETHER, together);
        name.accept(Role.SETUP, setup);
        name.accept(Role.APART, apart);
        name.accept(Role.ZONE, zone);
        return new ReadOptions(
                format,
                decimal,
                encoding,
                unit,
                sheet,
                binsSheet,
                hiddenRows,
                columns,
                linesIn(FlagNames.SKIP_LINE, skipLines),
                linesIn(FlagNames.KEEP_LINE, keepLines),
                strict);
    }

    private static Set<Integer> linesIn(String flag, List<String> ranges) {
        Set<Integer> lines = new HashSet<>();
        for (String range : ranges) {
            int[] ends = range.matches("\\d{1,9}(-\\d{1,9})?")
                    ? Stream.of(range.split("-", -1))
                            .mapToInt(Integer::parseInt)
                            .toArray()
                    : new int[0];
            if (ends.length == 0
                    || ends[0] > ends[ends.length - 1]
                    || ends[ends.length - 1] - ends[0] > InputLimits.MOST_ROWS) {
                throw new UsageException(flag + " has " + Cell.quoted(range)
                        + "; give a line's number, or a range such as 3-7 of at most " + InputLimits.MOST_ROWS
                        + " lines.");
            }
            IntStream.rangeClosed(ends[0], ends[ends.length - 1]).forEach(lines::add);
        }
        return lines;
    }
}
