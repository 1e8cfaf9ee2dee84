package io.heopack.files.input.grammar;

import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.InputFile;
import org.jspecify.annotations.Nullable;

/** The reports of test runners. Several of them always make one job. */
public final class TestReports {
    private TestReports() {}

    /** Null if the text is none. */
    public static @Nullable Table of(InputFile source) {
        if (XmlReport.mayBeOne(source)) {
            return XmlReport.tableOf(source);
        }
        if (GoEvents.mayBeThem(source)) {
            return GoEvents.tableOf(source);
        }
        return CtestCosts.mayBeThem(source) ? CtestCosts.tableOf(source) : null;
    }
}
