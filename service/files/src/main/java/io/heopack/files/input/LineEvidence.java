package io.heopack.files.input;

import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.support.FlagNames;
import java.util.BitSet;
import java.util.Set;
import java.util.function.Predicate;

/** Tests a reading against the lines that it passed over. */
final class LineEvidence {
    private static final Set<String> GUESSES = Set.of(ReadingReport.TITLE, ReadingReport.NOTE);
    /** Under --strict, a column switches rows off only if a flag names it. */
    private static final Set<String> CHOSEN = Set.of(ReadingReport.HIDDEN, ReadingReport.SWITCHED_OFF);
    /** A short table may well have a longer title, or stand in a page of prose. */
    private static final int MOST_LIKELY_NOTES = 60;

    private LineEvidence() {}

    static void check(InputFile source, int rowsTaken) {
        BitSet guessed = unnamed(source, reason -> !CHOSEN.contains(reason));
        if (source.options.strict() && !guessed.isEmpty()) {
            String cause = "nothing is taken from " + ReadingReport.ranges(guessed) + ", and " + FlagNames.STRICT
                    + " guesses nothing";
            throw source.mendOrSkip(guessed, cause + "; take that out of the file");
        }
        BitSet notes = unnamed(source, GUESSES::contains);
        if (notes.cardinality() > Math.max(MOST_LIKELY_NOTES, rowsTaken)) {
            String cause = "only %s could be read, and %d lines look like notes"
                    .formatted(ReadingReport.count(rowsTaken, "row"), notes.cardinality());
            throw source.mendOrSkip(notes, cause + "; take those out of the file");
        }
    }

    private static BitSet unnamed(InputFile source, Predicate<String> reason) {
        BitSet lines = source.report.linesLeft(reason);
        if (source.holdsItems) {
            source.options.skipLines().forEach(lines::clear);
        }
        return lines;
    }
}
