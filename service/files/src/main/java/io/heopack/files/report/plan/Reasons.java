package io.heopack.files.report.plan;

import io.heopack.avro.Cause;
import io.heopack.support.Printable;
import java.util.List;
import java.util.stream.Stream;

/** A result's causes as sentences. */
public final class Reasons {
    private Reasons() {}

    /** Up to that many, and then one for the rest. The one cause of an error is its message already. */
    public static List<String> of(Solved solved, int most) {
        List<Cause> causes = solved.result().getCauses();
        if (solved.result().getError() != null && causes.size() == 1) {
            return List.of();
        }
        Stream<String> rest =
                causes.size() > most ? Stream.of("There are " + (causes.size() - most) + " more causes.") : Stream.of();
        return Stream.concat(causes.stream().limit(most).map(cause -> sentence(solved, cause)), rest)
                .toList();
    }

    /** The message of a table's row names it already. */
    private static String sentence(Solved solved, Cause cause) {
        String id = cause.getId().isEmpty() || solved.job().rows().isTable ? "" : Solved.name(cause.getId()) + ": ";
        return id
                + Printable.of(cause.getMessage())
                + (cause.getQuantity() > 1 ? " That concerns " + cause.getQuantity() + " pieces." : "");
    }
}
