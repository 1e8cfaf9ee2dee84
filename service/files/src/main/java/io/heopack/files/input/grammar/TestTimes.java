package io.heopack.files.input.grammar;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the tests of a report, as a table with the columns id, time, class, file and suite. */
final class TestTimes {
    private static final List<String> HEADINGS = List.of("id", "time (s)", "class", "file", "suite", Table.SUITE_SETUP);

    private final InputFile source;
    private final List<Line> rows = new ArrayList<>();
    private final Map<String, BigDecimal> setups = new HashMap<>();

    /** What is not known of it is empty. */
    record Test(int line, String id, BigDecimal seconds, String type, String file, String suite) {}

    TestTimes(InputFile source) {
        this.source = source;
    }

    void add(Test test) {
        String seconds = Numbers.unmistakable(test.seconds);
        CellSplitter.add(Line.of(test.line, test.id, seconds, test.type, test.file, test.suite), rows, source);
    }

    /** The time that a suite takes beyond its tests, which every worker with one of them needs. */
    void addSetup(String suite, BigDecimal seconds) {
        setups.merge(suite, seconds.max(BigDecimal.ZERO), BigDecimal::max);
    }

    Table toTable() {
        if (rows.isEmpty()) {
            throw source.error(
                    "it holds no test of a JUnit, TRX, NUnit, xUnit, Go or CTest report; save other data as CSV or JSON");
        }
        rows.replaceAll(row -> row.with(
                row.size(), Numbers.unmistakable(setups.getOrDefault(row.text(row.size() - 1), BigDecimal.ZERO))));
        Table table = Table.ofAProgram(source, new Line(rows.get(0).number, HEADINGS), rows);
        table.ignore(HEADINGS.subList(2, HEADINGS.size()));
        return table;
    }
}
