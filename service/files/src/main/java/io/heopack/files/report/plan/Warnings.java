package io.heopack.files.report.plan;

import io.heopack.files.input.job.FileRows;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.text.Cell;
import io.heopack.support.FlagNames;
import io.heopack.support.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What stands beside a plan's summary: the doubts about how its file was read, as far as they touch this plan. */
public final class Warnings {
    private Warnings() {}

    /** For a job that is not solved. */
    public static List<String> before(JobFile job) {
        return Stream.concat(
                        job.warnings().stream(),
                        job.rows().perhapsMaterials.stream().map(column -> mixing("Bins may mix", column)))
                .toList();
    }

    public static void print(String warning, PrintWriter err) {
        err.println("heopack: warning: " + Printable.of(warning));
    }

    public static List<String> of(Solved solved) {
        List<String> warnings = new ArrayList<>(solved.job().warnings());
        solved.job().rows().perhapsMaterials.stream()
                .filter(column -> isMixed(column, solved))
                .forEach(column -> warnings.add(mixing("Bins mix", column)));

        return warnings;
    }

    private static String mixing(String start, FileRows.Cells column) {
        return start + " values of " + Cell.quoted(column.heading()) + ", which is not used; give "
                + FlagNames.GROUP_COLUMN + " " + column.asFlag() + " to keep them apart, or " + FlagNames.IGNORE_COLUMN
                + " " + column.asFlag() + ".";
    }

    private static boolean isMixed(FileRows.Cells column, Solved solved) {
        return solved.result().getPatterns().stream()
                .anyMatch(pattern -> pattern.getItems().stream()
                                .map(item -> solved.job().rows().textOf(column, item.getIndex()))
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .count()
                        > 1);
    }
}
