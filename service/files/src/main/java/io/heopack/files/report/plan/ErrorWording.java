package io.heopack.files.report.plan;

import io.heopack.avro.Cause;
import io.heopack.avro.JobError;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.files.units.Scale;
import io.heopack.support.FlagNames;
import io.heopack.translate.Results;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words a result's error in the terms of the user's file and flags: its lines, ids and units, not the request's fields. */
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

    private static final List<String> FLAGS = List.of(
            "set oversize to LEAVE_OUT",
            "give " + FlagNames.LEAVE_OUT_OVERSIZE,
            "Raise binTypes[].stock or add a bin type",
            "Add stock, or give " + FlagNames.PACK_WHAT_FITS,
            "Raise binTypes[].stock or timeBudgetMs",
            "Add stock, raise " + FlagNames.BUDGET + ", or give " + FlagNames.PACK_WHAT_FITS,
            "Raise binTypes[].stock or its capacity",
            "Raise " + FlagNames.BALANCE + " or the capacity",
            "binTypes[0].stock is",
            FlagNames.BALANCE + " is",
            "timeBudgetMs",
            FlagNames.BUDGET,
            "unimprovedMs",
            FlagNames.UNIMPROVED,
            "maxItemsPerBin",
            FlagNames.MAX_ITEMS,
            "maxIterations",
            FlagNames.MAX_ITERATIONS,
            "targetGap",
            FlagNames.TARGET_GAP,
            "maxPerBin",
            "max per bin",
            "maxPerZone",
            "max per zone",
            "maxSkew",
            "max skew",
            "].maxMoves",
            "].\"max moves\"",
            "startBeforeStop",
            FlagNames.START_BEFORE_STOP,
            "which details lists",
            "which " + FlagNames.DETAILS + " lists",
            "maxMoves",
            FlagNames.MAX_MOVES,
            "maxFamiliesPerBin",
            FlagNames.MAX_FAMILIES,
            "minOffcut",
            FlagNames.MIN_OFFCUT,
            "a stock of 0 drains the bin, so unpin the piece or give the bin a stock of 1",
            "that bin is drained, so unpin the piece or keep the bin",
            "evenEnough",
            FlagNames.EVEN_ENOUGH,
            "so give them one,",
            "so give them one in " + FlagNames.BINS + " or with " + FlagNames.LIMIT + ",",
            "objective is LEAST_COST; only",
            "Only",
            "so set that, or leave the field out",
            "so give that too",
            "initialSolution",
            "the warm start's patterns",
            "binTypes is",
            "the list of bin types is",
            "BALANCE",
            FlagNames.BALANCE);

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
                .map(cause -> new Cause(
                        cause.getRule(),
                        cause.getIndex(),
                        cause.getId(),
                        cause.getBinType(),
                        cause.getQuantity(),
                        wording.reword(cause.getMessage())))
                .toList());
        Optional.ofNullable(given.getError())
                .ifPresent(error -> result.setError(new JobError(error.getCode(), wording.reword(error.getMessage()))));
        return new Solved(solved.job(), result, solved.events());
    }

    private String reword(String original) {
        int idAt = original.contains(ID_SENTENCE) ? original.indexOf(ID_SENTENCE) : original.length();
        String message = original.substring(0, idAt);
        for (String sentence : SIZES) {
            message = rescale(message, sentence, solved.units().size());
        }
        for (Map.Entry<String, Scale> each : solved.units().resources().entrySet()) {
            for (String sentence : RESOURCES) {
                message =
                        rescale(message, sentence.formatted(Pattern.quote('"' + each.getKey() + '"')), each.getValue());
            }
        }
        message = rescale(
                message,
                "(?:\\.cost|\\.penalty|\\.moveCost|\\.setupCost) is (-?\\d+)",
                solved.units().moveCost());
        boolean fromTable =
                !solved.request().getItems().isEmpty() && solved.job().rows().isTable;
        return fromTable ? inTermsOfTheFile(message) : message + original.substring(idAt);
    }

    private String inTermsOfTheFile(String original) {
        String message = original;
        for (int at = 0; at < FLAGS.size(); at += 2) {
            message = message.replace(FLAGS.get(at), FLAGS.get(at + 1));
        }
        message = message.replaceAll("^balanced\\[\\d+] is", FlagNames.BALANCED + " has");
        message = message.replaceAll("(?<=items\\[\\d{1,9}])\\.uses\\[(\".*?\")]", ".$1");
        message = replace(
                message,
                "binTypes\\[(\\d{1,9})]\\.holds\\[(\\d{1,9})]\\.pinned is true",
                found -> "items["
                        + solved.type(Integer.parseInt(found.group(1)))
                                .getHolds()
                                .get(Integer.parseInt(found.group(2)))
                                .getIndex()
                        + "] is pinned in binTypes[" + found.group(1) + "]");
        message = replace(
                message,
                "binTypes\\[(\\d+)](?:\\.(\\w+))?",
                found -> (found.group(2) == null ? "" : "the " + found.group(2) + " of ")
                        + typeName(Integer.parseInt(found.group(1))));
        return replace(
                message,
                "(?<![.\\w])items\\[(\\d{1,9})](?:\\.(\\w+|\".*?\"))?",
                found -> (found.group(2) == null ? "" : "the " + found.group(2) + " of ")
                        + rowName(Integer.parseInt(found.group(1))));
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
                    text.replace(
                            found.start(group) - found.start(),
                            found.end(group) - found.start(),
                            scale.showWithUnit(new BigDecimal(found.group(group))));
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
