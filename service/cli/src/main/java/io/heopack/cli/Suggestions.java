package io.heopack.cli;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command or flag that a misspelt one was meant to be. Picocli's own offers every flag of the same start. */
final class Suggestions {
    private static final DamerauLevenshteinDistance TYPING_SLIPS = new DamerauLevenshteinDistance();

    private Suggestions() {}

    static Optional<String> forUnknown(UnmatchedArgumentException unknown) {
        CommandSpec spec = unknown.getCommandLine().getCommandSpec();
        return unknown.getUnmatched().stream()
                .limit(1)
                .map(word -> word.split("=", 2)[0].toLowerCase(Locale.ROOT))
                .flatMap(word ->
                        Stream.concat(spec.subcommands().keySet().stream(), spec.optionsMap().keySet().stream())
                                .filter(name -> TYPING_SLIPS.apply(word, name) <= Math.max(2, name.length() / 3)
                                        || (word.length() > 4
                                                && (name.startsWith(word)
                                                        || word.startsWith(name)
                                                        || name.endsWith(word.substring(1)))))
                                .filter(name -> name.length() > 2)
                                .min(Comparator.comparingInt(name -> TYPING_SLIPS.apply(word, name)))
                                .stream())
                .findFirst();
    }
}
