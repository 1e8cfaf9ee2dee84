package io.heopack.files.input.grammar;

import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.InputFile;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads CTestCostData.txt: a line of a name, its runs so far and its mean time for each test, then three dashes, then the tests that failed. */
final class CtestCosts {
    private static final Pattern TEST =
            Pattern.compile("(.{1,1000}) \\d{1,9} (\\d{1,12}(?:\\.\\d{1,20})?(?:e[-+]\\d{1,2})?)");
    private static final String END = "---";

    private CtestCosts() {}

    static boolean mayBeThem(InputFile source) {
        return source.text().contains("\n" + END)
                && source.text().lines().takeWhile(line -> !line.equals(END)).allMatch(TEST.asMatchPredicate());
    }

    static Table tableOf(InputFile source) {
        TestTimes tests = new TestTimes(source);
        List<String> lines =
                source.text().lines().takeWhile(line -> !line.equals(END)).toList();
        for (int at = 0; at < lines.size(); at++) {
            MatchResult parts =
                    TEST.matcher(lines.get(at)).results().findFirst().orElseThrow();
            tests.add(new TestTimes.Test(at + 1, parts.group(1), new BigDecimal(parts.group(2)), "", "", ""));
        }
        return tests.toTable();
    }
}
