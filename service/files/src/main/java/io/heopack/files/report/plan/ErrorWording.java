package io.heopack.files.report.plan;

import io.heopack.avro.Cause;
import io.heopack.avro.Held;
import io.heopack.avro.JobError;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.files.units.Scale;
import io.heopack.support.FlagNames;
import io.heopack.support.Printable;
import io.heopack.translate.Results;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Words a result's error and causes in the terms of the user's file and flags: its lines, ids and units, not the request's fields. */
public final class ErrorWording {
    /** The engine's sentences about sizes, with a group around each number in the request's unit. */
    private static final List<String> SIZES = List.of(
            "(?:\\.size|\\.capacity|kerf|\\.load|\\.trim|\\.setupSize|minOffcut) is (-?\\d+)",
            ", or (\\d+) with its family",
            "to the capacity, (\\d+)",
            "largest capacity(?: for its (?:group|tags))?(?:, less its trim,)? is (\\d+)",
            "leave only (\\d+)",
            "need (\\d+) in size, and the bins that can take them have (\\d+), which is (\\d+)",
            "capacity of (\\d+)",
            "add up to (\\d+)");

    /** {@code %s} is the resource. */
    private static final List<String> RESOURCES = List.of(
            "\\[%s] is (-?\\d+)(?:; the largest limit(?: for its (?:group|tags))? is (\\d+))?",
            "comes nearest, has (\\d+) of %s",
            "need (\\d+) of %s, and the bins that can take them have (\\d+), which is (\\d+)",
            "limit of (\\d+) for %s");

    /** The words of a request, and what stands for them at the command line. The first line is applied first. */
    private static final String FLAGS = """
            set oversize to LEAVE_OUT => give --leave-out-oversize
            Raise binTypes[].stock or add a bin type => Add stock, or give --pack-what-fits
            Raise binTypes[].stock or timeBudgetMs => Add stock, raise --budget, or give --pack-what-fits
            Raise binTypes[].stock or its capacity => Raise --balance or the capacity
            binTypes[0].stock is => --balance is
            timeBudgetMs => --budget
            unimprovedMs => --unimproved
            maxItemsPerBin => --max-items
            maxIterations => --max-iterations
            targetGap => --target-gap
            maxPerBin => max per bin
            maxPerZone => max per zone
            maxSkew => max skew
            ].maxMoves => ]."max moves"
            startBeforeStop => --start-before-stop
            which details lists => which --details lists
            maxMoves => --max-moves
            maxFamiliesPerBin => --max-families
            minOffcut => --min-offcut
            a stock of 0 drains the bin, so unpin the piece or give the bin a stock of 1 => that bin is drained, so unpin the piece or keep the bin
            evenEnough => --even-enough
            so give them one, => so give them one in --bins or with --limit,
            objective is LEAST_COST; only => Only
            so set that, or leave the field out => so give that too
            initialSolution => the warm start's patterns
            binTypes is => the list of bin types is
            BALANCE => --balance
            """;

    /** An id is the user's text, so nothing in this sentence is reworded. For a table it is dropped, since the row is named anyway. */
    private static final String ID_SENTENCE = " The item's id is ";

    private final Solved solved;

    private ErrorWording(Solved solved) {
        this.solved = solved;
    }

    /** The same, with its error and its causes reworded. */
    public static Solved applyTo(Solved solved) {
        PackingResult given = solved.result();
        if ((given.getError() == null && given.getCauses().isEmpty()) || given.getStatus() == Status.FAILED) {
            return solved;
        }
        ErrorWording wording = new ErrorWording(solved);
        PackingResult result = Results.summary(given);
        result.setPatterns(given.getPatterns());
        result.setUnpacked(given.getUnpacked());
        result.setSteps(given.getSteps());
        result.setCauses(given.getCauses().stream()
                .map(cause -> Cause.newBuilder(cause)
                        .setMessage(wording.reword(cause.getMessage()))
                        .build())
                .toList());
        Optional.ofNullable(given.getError())
                .ifPresent(error -> result.setError(new JobError(error.getCode(), wording.reword(error.getMessage()))));
        return new Solved(solved.job(), result, solved.events());
    }

    /** Up to that many causes as sentences, and then one for the rest. The one cause of an error is its message already. */
    public static List<String> reasons(Solved solved, int most) {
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
        String pieces = cause.getQuantity() > 1 ? " That concerns " + cause.getQuantity() + " pieces." : "";
        return id + Printable.of(cause.getMessage()) + pieces;
    }

    private String reword(String original) {
        int idAt = original.contains(ID_SENTENCE) ? original.indexOf(ID_SENTENCE) : original.length();
        String message = original.substring(0, idAt);
        for (String sentence : SIZES) {
            message = rescale(message, sentence, solved.units().size());
        }
        for (Map.Entry<String, Scale> each : solved.units().resources().entrySet()) {
            String name = Pattern.quote('"' + each.getKey() + '"');
            for (String sentence : RESOURCES) {
                message = rescale(message, sentence.formatted(name), each.getValue());
            }
        }
        String costs = "(?:\\.cost|\\.penalty|\\.moveCost|\\.setupCost) is (-?\\d+)";
        message = rescale(message, costs, solved.units().moveCost());
        boolean fromTable =
                !solved.request().getItems().isEmpty() && solved.job().rows().isTable;
        return fromTable ? inTermsOfTheFile(message) : message + original.substring(idAt);
    }

    private String inTermsOfTheFile(String original) {
        String message = original;
        for (String[] words : FLAGS.lines().map(line -> line.split(" => ", -1)).toList()) {
            message = message.replace(words[0], words[1]);
        }
        message = message.replaceAll("^balanced\\[\\d+] is", FlagNames.BALANCED + " has");
        message = message.replaceAll("(?<=items\\[\\d{1,9}])\\.uses\\[(\".*?\")]", ".$1");
        message = replace(message, "binTypes\\[(\\d{1,9})]\\.holds\\[(\\d{1,9})]\\.pinned is true", found -> {
            List<Held> holds = solved.type(Integer.parseInt(found.group(1))).getHolds();
            int row = holds.get(Integer.parseInt(found.group(2))).getIndex();
            return "items[" + row + "] is pinned in binTypes[" + found.group(1) + "]";
        });
        message = replace(message, "binTypes\\[(\\d+)](?:\\.(\\w+))?", fieldOf(this::typeName));
        return replace(message, "(?<![.\\w])items\\[(\\d{1,9})](?:\\.(\\w+|\".*?\"))?", fieldOf(this::rowName));
    }

    /** For a match of an index and perhaps a field. */
    private static Function<MatchResult, String> fieldOf(IntFunction<String> name) {
        return found -> (found.group(2) == null ? "" : "the " + found.group(2) + " of ")
                + name.apply(Integer.parseInt(found.group(1)));
    }

    /** A bin that exists goes by its id. */
    private String typeName(int type) {
        boolean exists = type < solved.request().getBinTypes().size()
                && !solved.type(type).getHolds().isEmpty();
        return exists ? "'" + solved.binName(type) + "'" : "bin type " + (type + 1);
    }

    private String rowName(int row) {
        if (row >= solved.request().getItems().size()) {
            return "row " + row;
        }
        String id = solved.item(row).getId();
        int line = solved.job().rows().lineOf(row);
        if (line == 0) {
            return id.isEmpty() ? "piece " + (row + 1) : "'" + Solved.name(id) + "'";
        }
        return (id.isEmpty() ? "the piece" : "'" + Solved.name(id) + "'") + " on line " + line;
    }

    private static String rescale(String message, String sentence, Scale scale) {
        return replace(message, sentence, found -> {
            StringBuilder text = new StringBuilder(found.group());
            for (int group = found.groupCount(); group > 0; group--) {
                if (found.group(group) != null) {
                    String shown = scale.showWithUnit(new BigDecimal(found.group(group)));
                    text.replace(found.start(group) - found.start(), found.end(group) - found.start(), shown);
                }
            }
            return text.toString();
        });
    }

    private static String replace(String message, String regex, Function<MatchResult, String> replacement) {
        return Pattern.compile(regex)
                .matcher(message)
                .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found)));
    }
}
