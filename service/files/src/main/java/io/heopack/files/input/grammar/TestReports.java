package io.heopack.files.input.grammar;

import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.InputFile;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The reports of test runners. Several of them always make one job. */
public final class TestReports {
    private static final String SECONDS = "(?<seconds>\\d{1,12}(?:\\.\\d{1,20})?(?:e[-+]\\d{1,2})?)";
    /** CTestCostData.txt has a name, its runs so far and its mean time for each test. After three dashes come the tests that failed. */
    private static final Pattern CTEST = Pattern.compile("(?<id>.{1,1000}) \\d{1,9} (?<minutes>)" + SECONDS + "\\s*");

    private static final String CTEST_END = "\n---";
    /** What {@code go test} prints for a package, among any other lines. */
    private static final Pattern GO_PACKAGE =
            Pattern.compile("(?m)^(?:ok  |FAIL)\t(?<id>\\S+)\t(?:(?<minutes>\\d{1,6})m)?" + SECONDS + "s\\b.*");

    private TestReports() {}

    /** Null if the text is none. */
    public static @Nullable Table of(InputFile source) {
        String text = source.text();
        if (XmlReport.mayBeOne(source)) {
            return XmlReport.tableOf(source);
        }
        if (GoEvents.mayBeThem(source)) {
            return GoEvents.tableOf(source);
        }
        if ((text.contains("ok  \t") || text.contains("FAIL\t"))
                && GO_PACKAGE.matcher(text).find()) {
            return testsIn(text, GO_PACKAGE, source);
        }
        String costs = text.substring(0, Math.max(0, text.indexOf(CTEST_END)));
        return !costs.isEmpty() && costs.lines().allMatch(CTEST.asMatchPredicate())
                ? testsIn(costs, CTEST, source)
                : null;
    }

    private static Table testsIn(String text, Pattern form, InputFile source) {
        TestTimes tests = new TestTimes(source);
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            Matcher test = form.matcher(lines.next());
            if (test.matches()) {
                long minutes = Long.parseLong("0" + Objects.requireNonNullElse(test.group("minutes"), ""));
                BigDecimal seconds = new BigDecimal(test.group("seconds")).add(BigDecimal.valueOf(60 * minutes));
                tests.add(new TestTimes.Test(number, test.group("id"), seconds, "", "", ""));
            } else {
                source.report.leaveLine(number, "no time");
            }
        }
        return tests.toTable();
    }
}
